@tool
extends EditorPlugin

const TerminalPanel := preload("terminal_panel.gd")

var _panel: TerminalPanel


func _enter_tree() -> void:
	var toggle := InputEventKey.new()
	toggle.keycode = KEY_QUOTELEFT
	toggle.ctrl_pressed = true
	var shortcut := Shortcut.new()
	shortcut.events = [toggle]
	_panel = TerminalPanel.new(shortcut)
	add_control_to_bottom_panel(_panel, "Terminal", shortcut)


func _exit_tree() -> void:
	remove_control_from_bottom_panel(_panel)
	_panel.free()
