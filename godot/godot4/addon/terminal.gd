@tool
@icon("icons/terminal.svg")
class_name Terminal
extends Control
## A terminal emulator.
##
## It shows what is passed to [method write], and emits what is typed as [signal data_sent].
## Give it a program with a [PTY], a server's session with a [RemoteSession], or a line editor
## with a [TerminalPrompt].
## [br][br]
## Its theme type is [code]Terminal[/code], with the colours [code]ansi_0_color[/code] to
## [code]ansi_15_color[/code], [code]foreground_color[/code], [code]background_color[/code],
## [code]cursor_color[/code] and [code]selection_color[/code], the fonts [code]normal_font[/code],
## [code]bold_font[/code], [code]italics_font[/code] and [code]bold_italics_font[/code], and
## [code]font_size[/code].

## The program rang the bell. See [member bell_muted] and [member bell_cooldown].
signal bell
## Bytes for the program: keys, mouse reports, pasted text and replies to its queries.
signal data_sent(data: PackedByteArray)
## A key sent [param text].
signal key_pressed(text: String, event: InputEventKey)
## The number of columns ([code]x[/code]) or rows ([code]y[/code]) changed.
signal size_changed(new_size: Vector2i)
## The program set the window's title.
signal title_changed(title: String)
## A link was clicked with Ctrl or Command. The program chose [param url], so check it before
## you open it.
signal link_activated(url: String)

enum UpdateMode {
	DISABLED, ## Draws nothing new.
	AUTO, ## Draws the cells that changed.
	ALL, ## Draws every cell on each update.
	ALL_NEXT_FRAME, ## Draws every cell once, and then returns to [constant AUTO].
}

const _Controls := preload("internal/controls.gd")
const _EngineLink := preload("internal/engine_link.gd")
const _Look := preload("internal/look.gd")
const _View := preload("internal/view.gd")
const _READ_ONLY := PROPERTY_USAGE_EDITOR | PROPERTY_USAGE_READ_ONLY

## The number of columns, which follows from the size and the font. Read-only.
@export_custom(PROPERTY_HINT_NONE, "", _READ_ONLY) var cols: int:
	get = get_cols, set = _refuse_size
## The number of rows, which follows from the size and the font. Read-only.
@export_custom(PROPERTY_HINT_NONE, "", _READ_ONLY) var rows: int:
	get = get_rows, set = _refuse_size
## What is drawn when something changes.
@export var update_mode := UpdateMode.AUTO:
	get = get_update_mode, set = set_update_mode
## The most lines that are kept above the screen.
@export_range(0, 100000, 1, "or_greater") var max_scrollback := 1000:
	get = get_max_scrollback, set = set_max_scrollback
## Puts text on the clipboard as soon as it is selected.
@export var copy_on_selection := false:
	get = get_copy_on_selection, set = set_copy_on_selection

@export_group("Bell", "bell_")
## Stops [signal bell] from being emitted.
@export var bell_muted := false:
	get = get_bell_muted, set = set_bell_muted
## The shortest time between two emissions of [signal bell].
@export_range(0, 10, 0.01, "or_greater", "suffix:s") var bell_cooldown := 0.1:
	get = get_bell_cooldown, set = set_bell_cooldown

@export_group("Blink", "blink_")
## How long the cursor and blinking text are shown.
@export_range(0.05, 2, 0.05, "or_greater", "suffix:s") var blink_on_time := 0.6:
	set(seconds):
		if _set_blink_times(seconds, blink_off_time):
			blink_on_time = seconds
## How long they are hidden. With 0, nothing blinks.
@export_range(0, 2, 0.05, "or_greater", "suffix:s") var blink_off_time := 0.3:
	set(seconds):
		if _set_blink_times(blink_on_time, seconds):
			blink_off_time = seconds

# All set-up is here and in _notification, which a script that extends this one cannot hide.
var _engine := _start()
var _view := _View.new(self, _engine)
var _controls := _Controls.new(self, _engine, _view)


## Shows a [String] or a [PackedByteArray], with its escape sequences.
## It may end in the middle of a sequence or a character.
func write(data: Variant) -> void:
	_engine.invoke("terminal.writeValue", [data])


## Drops the scrollback and every row but the last one in use, which moves to the top.
func clear() -> void:
	_engine.invoke("terminal.clear")


## Returns the scrollback and the screen as text, with wrapped lines joined.
func copy_all() -> String:
	return _engine.invoke("terminal.copyAll", [], "")


## Returns the selected text, or an empty string.
func copy_selection() -> String:
	return _engine.invoke("terminal.copySelection", [], "")


## Selects text. Rows count from the top of what is shown, and [param to_col] is not included.
func select(from_row: int, from_col: int, to_row: int, to_col: int) -> void:
	_engine.invoke("terminal.select", [from_row, from_col, to_row, to_col])
	if copy_on_selection:
		_engine.invoke("terminal.offerSelection")


## Sends text to the program as a paste.
func paste(text: String) -> void:
	_engine.invoke("terminal.paste", [text])


## Scrolls the view down by [param count] rows, or up into the scrollback if it is negative.
func scroll_by(count: int) -> void:
	_engine.invoke("terminal.scrollBy", [count])


## Returns the rows of the screen, without the spaces at their ends.
func get_lines() -> PackedStringArray:
	return PackedStringArray(_engine.invoke("terminal.lines", [], []))


## Returns the cursor's column ([code]x[/code]) and row ([code]y[/code]), counted from 0.
func get_cursor_pos() -> Vector2i:
	var cursor: Dictionary = _engine.invoke("terminal.cursor", [], {col = 0, row = 0})
	return Vector2i(cursor.col, cursor.row)


## Returns the size of one cell in pixels.
func get_cell_size() -> Vector2:
	return _view.get_cell_size()


## Returns [member cols].
func get_cols() -> int:
	return _engine.invoke("terminal.cols", [], 0)


## Returns [member rows].
func get_rows() -> int:
	return _engine.invoke("terminal.rows", [], 0)


func get_update_mode() -> UpdateMode:
	return _engine.invoke("terminal.updateMode", [], UpdateMode.AUTO)


func set_update_mode(mode: UpdateMode) -> void:
	_engine.invoke("terminal.updateMode", [mode])


func get_max_scrollback() -> int:
	return _engine.invoke("terminal.scrollback", [], max_scrollback)


func set_max_scrollback(lines: int) -> void:
	_engine.invoke("terminal.scrollback", [lines])


func get_copy_on_selection() -> bool:
	return copy_on_selection


func set_copy_on_selection(enabled: bool) -> void:
	copy_on_selection = enabled


func get_bell_muted() -> bool:
	return _engine.invoke("terminal.bellMuted", [], bell_muted)


func set_bell_muted(muted: bool) -> void:
	_engine.invoke("terminal.bellMuted", [muted])


func get_bell_cooldown() -> float:
	return _engine.invoke("terminal.bellCooldown", [], bell_cooldown)


func set_bell_cooldown(seconds: float) -> void:
	_engine.invoke("terminal.bellCooldown", [seconds])


func _gui_input(event: InputEvent) -> void:
	_controls.handle(event)


func _notification(what: int) -> void:
	match what:
		NOTIFICATION_ENTER_TREE:
			set_process_internal(true)
			_view.enter_tree()
		NOTIFICATION_EXIT_TREE:
			_controls.set_focused(false)
			_view.exit_tree()
		NOTIFICATION_THEME_CHANGED:
			_view.update_look()
		NOTIFICATION_RESIZED:
			_view.fit()
		NOTIFICATION_INTERNAL_PROCESS:
			_controls.tick()
			_view.tick()
		NOTIFICATION_DRAW:
			_view.draw()
			_controls.place_input_method()
		NOTIFICATION_FOCUS_ENTER, NOTIFICATION_WM_WINDOW_FOCUS_IN:
			_controls.set_focused(has_focus())
		NOTIFICATION_FOCUS_EXIT, NOTIFICATION_WM_WINDOW_FOCUS_OUT:
			_controls.set_focused(false)
		NOTIFICATION_OS_IME_UPDATE:
			_controls.update_composition()


func _get_property_list() -> Array[Dictionary]:
	return _Look.list_overrides(self)


func _start() -> _EngineLink:
	focus_mode = FOCUS_ALL
	mouse_default_cursor_shape = CURSOR_IBEAM
	var engine := _EngineLink.new(self, ["bell", "data_sent", "title_changed", "link_activated"])
	engine.event.connect(_on_engine_event)
	return engine


func _on_engine_event(event: String, args: Array) -> void:
	match event:
		"invalidated":
			_view.invalidate()
		"key_pressed":
			key_pressed.emit(args[0], _controls.key_event)
		"size_changed":
			size_changed.emit(Vector2i(args[0], args[1]))
		"selected":
			_Controls.set_primary(args[0])
			if copy_on_selection:
				DisplayServer.clipboard_set(args[0])
		"copy":
			DisplayServer.clipboard_set(args[0])
		"paste":
			paste(_Controls.get_clipboard(args[0]))


func _set_blink_times(on_seconds: float, off_seconds: float) -> bool:
	_engine.invoke("view.setBlinkTimes", [on_seconds, off_seconds])
	return _engine.error == OK


func _refuse_size(_count: int) -> void:
	push_error("GlassTTY: cols and rows are read-only. Set the Terminal's size or font instead")
