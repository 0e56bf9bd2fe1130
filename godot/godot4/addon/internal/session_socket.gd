@tool
extends RefCounted
# The WebSocket of a RemoteSession. src/godot/remote-part.ts decides what to do with it.

const EngineLink := preload("engine_link.gd")

const _INBOUND_SIZE := 16 << 20
const _OUTBOUND_SIZE := 1 << 20
const _BUDGET_USEC := 3000

var _engine: EngineLink
var _link: String
var _peer: WebSocketPeer
var _has_opened := false
var _probe: HTTPClient
var _probe_path := ""


func _init(engine: EngineLink, link: String) -> void:
	_engine = engine
	_link = link
	engine.event.connect(_on_engine_event)


func poll() -> void:
	_engine.invoke("remote.tick")
	if _peer:
		_poll_peer(_peer)
	elif _probe:
		_poll_probe()


func _poll_peer(peer: WebSocketPeer) -> void:
	# A poll that finds the socket closed throws away the messages that are still unread.
	if peer.get_available_packet_count() == 0:
		peer.poll()
	if peer.get_ready_state() == WebSocketPeer.STATE_OPEN and not _has_opened:
		_has_opened = true
		_engine.invoke("remote.opened")
	var deadline := Time.get_ticks_usec() + _BUDGET_USEC
	while _peer and peer.get_available_packet_count() > 0:
		if Time.get_ticks_usec() > deadline:
			return
		_engine.invoke("remote.receive", [peer.get_packet()])
	if not _peer or peer.get_ready_state() != WebSocketPeer.STATE_CLOSED:
		return
	_peer = null
	if _has_opened:
		_engine.invoke("remote.closed", [maxi(0, peer.get_close_code()), peer.get_close_reason()])
	else:
		_start_probe()


# WebSocketPeer hides the HTTP status that tells a refused link from a server that is away.
func _start_probe() -> void:
	var parts := RegEx.create_from_string(r"(?i)^\w+?(s?)://(\[.*?\]|[^/?#:]*):?(\d*)/?([^#]*)")
	var found := parts.search(_link)
	var tls := TLSOptions.client() if found.get_string(1) else null
	var port := int(found.get_string(3)) if found.get_string(3) else -1
	_probe_path = "/" + found.get_string(4)
	_probe = HTTPClient.new()
	_probe.connect_to_host(found.get_string(2).lstrip("[").rstrip("]"), port, tls)


func _poll_probe() -> void:
	const WAITING := [
		HTTPClient.STATUS_RESOLVING, HTTPClient.STATUS_CONNECTING, HTTPClient.STATUS_REQUESTING
	]
	_probe.poll()
	if _probe.get_status() in WAITING:
		return
	if _probe.get_status() == HTTPClient.STATUS_CONNECTED and _probe_path:
		_probe.request(HTTPClient.METHOD_HEAD, _probe_path, [])
		_probe_path = ""
		return
	var status := _probe.get_response_code()
	_probe = null
	_engine.invoke("remote.closed", [status, ""])


func _on_engine_event(event: String, args: Array) -> void:
	match event:
		"remote_dial":
			_has_opened = false
			_peer = WebSocketPeer.new()
			_peer.inbound_buffer_size = _INBOUND_SIZE
			_peer.outbound_buffer_size = _OUTBOUND_SIZE
			_peer.connect_to_url(args[0])
		"remote_send":
			if _peer and _peer.get_ready_state() == WebSocketPeer.STATE_OPEN:
				_peer.send(args[0])
		"remote_drop":
			if _peer:
				_peer.close()
			_peer = null
			_probe = null
