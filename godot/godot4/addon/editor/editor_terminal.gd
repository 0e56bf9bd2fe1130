@tool
extends Terminal
# One tab of the bottom panel: a shell, in the look of the script editor.

signal finished

# The classic palette's blue and red are too dark to read on the editor's background.
const _HUES: Array[float] = [0.0, 0.33, 0.13, 0.59, 0.82, 0.5]

var pty := PTY.new()

var _toggle: Shortcut


func _init(toggle: Shortcut = null) -> void:
	_toggle = toggle
	size_flags_vertical = SIZE_EXPAND_FILL
	max_scrollback = 10000
	add_child(pty)
	pty.terminal_path = ^".."
	pty.exited.connect(finished.emit.unbind(2))
	link_activated.connect(_open_link)
	EditorInterface.get_base_control().theme_changed.connect(_match_editor)
	_match_editor()


func _ready() -> void:
	if pty.fork("", [], "res://") != OK:
		write("The shell could not start. The Output panel says why.")


func _gui_input(event: InputEvent) -> void:
	if not _toggle.matches_event(event):
		super(event)


func _match_editor() -> void:
	var editor := EditorInterface.get_editor_theme()
	var shade := editor.get_color(&"dark_color_2", &"Editor")
	var paper := editor.get_color(&"base_color", &"Editor").blend(shade)
	var is_dark := paper.get_luminance() < 0.5
	var look := Theme.new()
	look.default_font = editor.get_font(&"source", &"EditorFonts")
	look.default_font_size = editor.get_font_size(&"source_size", &"EditorFonts")
	look.set_color(&"background_color", &"Terminal", paper)
	look.set_color(&"foreground_color", &"Terminal", Color.GAINSBORO if is_dark else Color.BLACK)
	look.set_color(&"selection_color", &"Terminal", paper.lerp(Color.CORNFLOWER_BLUE, 0.4))
	for index in _HUES.size():
		var color := Color.from_hsv(_HUES[index], 0.55 if is_dark else 0.9, 0.9 if is_dark else 0.6)
		look.set_color("ansi_%d_color" % (index + 1), &"Terminal", color)
		look.set_color("ansi_%d_color" % (index + 9), &"Terminal", color.lightened(0.2))
	theme = look


static func _open_link(url: String) -> void:
	if url.begins_with("https://") or url.begins_with("http://"):
		OS.shell_open(url)
