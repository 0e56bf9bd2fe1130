extends VBoxContainer
## Shows the session of a `glasstty` server.

@onready var _session: RemoteSession = $Session


func _ready() -> void:
	$Link.text_submitted.connect(_open)
	_session.changed.connect(_show_status)


func _open(link: String) -> void:
	if _session.open(link.strip_edges()) == OK:
		$Terminal.grab_focus()
	else:
		$Status.text = "That is not a link to a session."


func _show_status() -> void:
	var state: String = RemoteSession.State.find_key(_session.state)
	$Status.text = _session.refusal if _session.refusal else state.capitalize()
