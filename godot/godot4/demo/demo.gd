extends TabContainer


func _ready() -> void:
	tab_changed.connect(_focus_tab.unbind(1))
	_focus_tab()


func _focus_tab() -> void:
	var tab := get_current_tab_control()
	if tab.focus_mode != FOCUS_NONE:
		tab.grab_focus()
