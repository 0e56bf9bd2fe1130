tool
class_name Terminal, "icons/terminal.svg"
extends Control
# A terminal emulator. It shows what is passed to `write`, and emits what is typed as `data_sent`.

# The program rang the bell. See `bell_muted` and `bell_cooldown`.
signal bell
# A PoolByteArray for the program: keys, mouse reports, pasted text and replies to its queries.
signal data_sent(data)
# An InputEventKey sent `text`.
signal key_pressed(text, event)
# A Vector2 of the new columns and rows.
signal size_changed(new_size)
signal title_changed(title)
# A link was clicked with Ctrl or Command. The program chose `url`, so check it before you open it.
signal link_activated(url)

enum UpdateMode { DISABLED, AUTO, ALL, ALL_NEXT_FRAME }

const _Controls := preload("internal/controls.gd")
const _EngineLink := preload("internal/engine_link.gd")
const _View := preload("internal/view.gd")

# What is drawn when something changes: nothing, the changed cells, all cells, or all cells once.
export(UpdateMode) var update_mode: int = UpdateMode.AUTO setget set_update_mode, get_update_mode
# The most lines that are kept above the screen.
export var max_scrollback := 1000 setget set_max_scrollback, get_max_scrollback
# Puts text on the clipboard as soon as it is selected.
export var copy_on_selection := false
export var bell_muted := false setget set_bell_muted, get_bell_muted
# The fewest seconds between two emissions of `bell`.
export var bell_cooldown := 0.1 setget set_bell_cooldown, get_bell_cooldown
# The seconds for which the cursor and blinking text are shown, and hidden. With 0, nothing blinks.
export var blink_on_time := 0.6 setget set_blink_on_time
export var blink_off_time := 0.3 setget set_blink_off_time

# These follow from the size and the font, and are read-only.
var cols: int setget _refuse_size, get_cols
var rows: int setget _refuse_size, get_rows

var _engine := _EngineLink.new(self, ["bell", "data_sent", "title_changed", "link_activated"])
var _view := _View.new(self, _engine)
var _controls := _Controls.new(self, _engine, _view)


func _init() -> void:
	focus_mode = FOCUS_ALL
	mouse_default_cursor_shape = CURSOR_IBEAM
	_engine.connect("event", self, "_on_engine_event")


# Shows a String or a PoolByteArray, which may end in the middle of a sequence or a character.
func write(data) -> void:
	_engine.invoke("terminal.writeValue", [data])


# Drops the scrollback and every row but the last one in use, which moves to the top.
func clear() -> void:
	_engine.invoke("terminal.clear")


# The scrollback and the screen as text, with wrapped lines joined.
func copy_all() -> String:
	return _engine.invoke("terminal.copyAll", [], "")


func copy_selection() -> String:
	return _engine.invoke("terminal.copySelection", [], "")


# Rows count from the top of what is shown, and `to_col` is not included.
func select(from_row: int, from_col: int, to_row: int, to_col: int) -> void:
	_engine.invoke("terminal.select", [from_row, from_col, to_row, to_col])
	if copy_on_selection:
		_engine.invoke("terminal.offerSelection")


# Sends text to the program as a paste.
func paste(text: String) -> void:
	_engine.invoke("terminal.paste", [text])


# Scrolls the view down by some rows, or up into the scrollback if `count` is negative.
func scroll_by(count: int) -> void:
	_engine.invoke("terminal.scrollBy", [count])


# The rows of the screen, without the spaces at their ends.
func get_lines() -> PoolStringArray:
	return PoolStringArray(_engine.invoke("terminal.lines", [], []))


# The cursor's column and row, counted from 0.
func get_cursor_pos() -> Vector2:
	var cursor: Dictionary = _engine.invoke("terminal.cursor", [], {col = 0, row = 0})
	return Vector2(cursor.col, cursor.row)


func get_cell_size() -> Vector2:
	return _view.get_cell_size()


func get_cols() -> int:
	return _engine.invoke("terminal.cols", [], 0)


func get_rows() -> int:
	return _engine.invoke("terminal.rows", [], 0)


func get_update_mode() -> int:
	return _engine.invoke("terminal.updateMode", [], update_mode)


func set_update_mode(mode: int) -> void:
	_engine.invoke("terminal.updateMode", [mode])


func get_max_scrollback() -> int:
	return _engine.invoke("terminal.scrollback", [], max_scrollback)


func set_max_scrollback(lines: int) -> void:
	_engine.invoke("terminal.scrollback", [lines])


func get_bell_muted() -> bool:
	return _engine.invoke("terminal.bellMuted", [], bell_muted)


func set_bell_muted(muted: bool) -> void:
	_engine.invoke("terminal.bellMuted", [muted])


func get_bell_cooldown() -> float:
	return _engine.invoke("terminal.bellCooldown", [], bell_cooldown)


func set_bell_cooldown(seconds: float) -> void:
	_engine.invoke("terminal.bellCooldown", [seconds])


func set_blink_on_time(seconds: float) -> void:
	_set_blink_times(seconds, blink_off_time)


func set_blink_off_time(seconds: float) -> void:
	_set_blink_times(blink_on_time, seconds)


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
		NOTIFICATION_FOCUS_ENTER, NOTIFICATION_WM_FOCUS_IN:
			_controls.set_focused(has_focus())
		NOTIFICATION_FOCUS_EXIT, NOTIFICATION_WM_FOCUS_OUT:
			_controls.set_focused(false)


func _on_engine_event(event: String, args: Array) -> void:
	match event:
		"invalidated":
			_view.invalidate()
		"key_pressed":
			emit_signal("key_pressed", args[0], _controls.key_event)
		"size_changed":
			emit_signal("size_changed", Vector2(args[0], args[1]))
		"selected":
			if copy_on_selection:
				OS.clipboard = args[0]
		"copy":
			OS.clipboard = args[0]
		"paste":
			paste(OS.clipboard)


func _set_blink_times(on_seconds: float, off_seconds: float) -> void:
	_engine.invoke("view.setBlinkTimes", [on_seconds, off_seconds])
	if _engine.error == OK:
		blink_on_time = on_seconds
		blink_off_time = off_seconds


func _refuse_size(_count: int) -> void:
	push_error("GlassTTY: cols and rows are read-only. Set the Terminal's size or font instead")
