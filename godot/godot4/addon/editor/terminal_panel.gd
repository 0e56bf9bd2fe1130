@tool
extends VBoxContainer
# The bottom panel: a tab for each shell, in the project's folder.

const EditorTerminal := preload("editor_terminal.gd")

var _toggle: Shortcut
var _tabs := TabBar.new()
var _add_button := Button.new()
var _terminals: Array[EditorTerminal] = []


## [param toggle] is the shortcut that hides the panel, which the shell must not get.
func _init(toggle: Shortcut = null) -> void:
	name = "GlassTTY"
	_toggle = toggle
	custom_minimum_size.y = 200 * EditorInterface.get_editor_scale()

	_tabs.size_flags_horizontal = SIZE_EXPAND_FILL
	_tabs.focus_mode = FOCUS_NONE
	_tabs.max_tab_width = roundi(300 * EditorInterface.get_editor_scale())
	_tabs.tab_close_display_policy = TabBar.CLOSE_BUTTON_SHOW_ALWAYS
	_tabs.tab_changed.connect(_show_current.unbind(1))
	_tabs.tab_close_pressed.connect(func(index: int) -> void: _remove(_terminals[index]))
	_add_button.flat = true
	_add_button.tooltip_text = "New terminal"
	_add_button.pressed.connect(add_terminal)

	var bar := HBoxContainer.new()
	bar.add_child(_tabs)
	bar.add_child(_add_button)
	add_child(bar)


func _notification(what: int) -> void:
	if what == NOTIFICATION_THEME_CHANGED:
		_add_button.icon = get_theme_icon(&"Add", &"EditorIcons")
	elif what == NOTIFICATION_VISIBILITY_CHANGED:
		_on_shown.call_deferred()


func add_terminal() -> void:
	var terminal := EditorTerminal.new(_toggle)
	terminal.title_changed.connect(_set_title.bind(terminal))
	terminal.finished.connect(_remove.bind(terminal))
	_terminals.append(terminal)
	add_child(terminal)
	_tabs.add_tab("Shell")
	_tabs.current_tab = _terminals.size() - 1
	_show_current()


# No shell runs until somebody looks at the panel.
func _on_shown() -> void:
	if not is_visible_in_tree():
		return
	if _terminals.is_empty():
		add_terminal()
	_show_current()


func _show_current() -> void:
	for index in _terminals.size():
		_terminals[index].visible = index == _tabs.current_tab
		if _terminals[index].is_visible_in_tree():
			_terminals[index].grab_focus()


func _set_title(title: String, terminal: EditorTerminal) -> void:
	_tabs.set_tab_title(_terminals.find(terminal), title if title else "Shell")


func _remove(terminal: EditorTerminal) -> void:
	var index := _terminals.find(terminal)
	terminal.pty.close()
	terminal.hide()
	terminal.queue_free()
	_terminals.remove_at(index)
	_tabs.remove_tab(index)
	_show_current()
