@tool
@icon("icons/remote_session.svg")
class_name RemoteSession
extends Node
## Shows a session of a [code]glasstty[/code] server in a [Terminal].
##
## The server decides the terminal's size. A lost connection is restored by itself, with the
## screen as it is by then.

## [member state], [member can_type], [member viewer_count] or [member watch_link] changed.
signal changed
## The session's program has ended.
signal exited(exit_code: int, signum: int)

enum State {
	IDLE, ## Nothing was opened yet.
	CONNECTING, ## The server has not answered yet.
	CONNECTED, ## The terminal shows the session.
	RECONNECTING, ## The connection was lost. What is typed meanwhile is kept.
	ENDED, ## The session is over, or [method close] was called.
	REFUSED, ## The server turned the link away; see [member refusal].
}

const _EngineLink := preload("internal/engine_link.gd")
const _SessionSocket := preload("internal/session_socket.gd")
const _TerminalFinder := preload("internal/terminal_finder.gd")

## The [Terminal] that shows the session.
@export_node_path("Terminal") var terminal_path := NodePath():
	set(path):
		terminal_path = path
		if _socket:
			open()
## A link that the server printed. If it is set, it is opened when the node is ready.
## Whoever has a link that can type can run commands, so keep it out of scenes that you ship.
@export var link := ""

## Read-only.
var state := State.IDLE
## False for a link that can only watch. Read-only.
var can_type := false
## How many are connected, this one included. Read-only.
var viewer_count := 0
## The link that can only watch, if this one can type. Read-only.
var watch_link := ""
## Why the server refused, as a sentence. Read-only.
var refusal := ""

var _terminal: Terminal
var _engine: _EngineLink
var _socket: _SessionSocket


## Opens [param new_link], or else [member link], after closing what was open.
func open(new_link := "") -> Error:
	close()
	link = new_link if new_link else link
	if terminal_path.is_empty():
		push_error("GlassTTY: RemoteSession needs a terminal_path")
	_terminal = _TerminalFinder.find(self, terminal_path, true)
	if not _terminal:
		return ERR_UNCONFIGURED
	_engine = _terminal._engine
	_engine.invoke("remote.open", [link])
	if _engine.error != OK:
		return _engine.error
	_terminal._view.is_shared = true
	_engine.event.connect(_on_engine_event)
	_socket = _SessionSocket.new(_engine, link)
	set_process_internal(true)
	_update({state = State.CONNECTING})
	return OK


## Leaves the session, which goes on without this viewer. The terminal keeps its text.
func close() -> void:
	if _socket:
		_release()
		_update({state = State.ENDED})


func _notification(what: int) -> void:
	match what:
		NOTIFICATION_READY:
			if link and not _socket and not Engine.is_editor_hint():
				open()
		NOTIFICATION_INTERNAL_PROCESS:
			if is_instance_valid(_terminal):
				_socket.poll.call_deferred()
			else:
				close()
		NOTIFICATION_PREDELETE:
			if _socket:
				_release()


func _on_engine_event(event: String, args: Array) -> void:
	if event != "remote_changed":
		return
	var status: Dictionary = args[0]
	if status.state >= State.ENDED:
		_release()
	var signal_exited := exited
	_update(status)
	if status.exit != null and is_instance_valid(signal_exited.get_object()):
		signal_exited.emit(status.exit.exitCode, status.exit.signal)


func _update(status: Dictionary) -> void:
	state = status.state
	can_type = status.get("canType", false)
	viewer_count = status.get("viewerCount", 0)
	watch_link = status.get("watchLink", "")
	refusal = status.get("refusal", "")
	if refusal:
		push_error("GlassTTY: the server refused the link. %s" % refusal)
	changed.emit()


func _release() -> void:
	set_process_internal(false)
	_engine.event.disconnect(_on_engine_event)
	_engine.invoke("remote.close")
	_socket = null
	if is_instance_valid(_terminal):
		_terminal._view.is_shared = false
