tool
extends Reference
# A Terminal's theme items, resolved. Each has a name in both generations of GodotXterm's themes.

const SystemFonts := preload("system_fonts.gd")
const ThemeFile := preload("theme_file.gd")

const BOLD := 1
const ITALIC := 2

const _TYPE := "Terminal"
const _NAMED_COLORS := [
	["foreground", "Foreground"], ["background", "Background"], ["cursor"], ["selection"]
]
const _ANSI_COLORS := [
	["black", "Black"],
	["red", "Red"],
	["green", "Green"],
	["yellow", "Yellow"],
	["blue", "Blue"],
	["magenta", "Magenta"],
	["cyan", "Cyan"],
	["white", "Light Grey"],
	["bright_black", "Dark Grey"],
	["bright_red", "Light Red"],
	["bright_green", "Light Green"],
	["bright_yellow", "Light Yellow"],
	["bright_blue", "Light Blue"],
	["bright_magenta", "Light Magenta"],
	["bright_cyan", "Light Cyan"],
	["bright_white", "White"],
]
const _FONTS := [
	["regular", "Regular"], ["bold", "Bold"], ["italic", "Italic"], ["bold_italic", "Bold Italic"]
]

# Each is "#rrggbb", or null where the theme says nothing.
var named_colors := []
var ansi_colors := []
var background_alpha := 1.0
# By style. Any but the first may be null.
var fonts := []
var cell_size: Vector2
var baseline: float

var _terminal: Control
# For each theme in reach, nearest first, its items by paths such as "colors/red".
var _themes := []
var _system_fonts: SystemFonts


func _init(terminal: Control) -> void:
	_terminal = terminal
	for theme in _themes_of(terminal):
		_themes.append(_items_of(theme))
	for names in _NAMED_COLORS:
		named_colors.append(_find_color(names))
	for names in _ANSI_COLORS:
		ansi_colors.append(_find_color(names))
	background_alpha = _find("colors", _NAMED_COLORS[1], Color.black).a

	_find_fonts()
	var regular: Font = fonts[0]
	cell_size.x = max(1, round(regular.get_string_size("M").x))
	cell_size.y = max(1, ceil(regular.get_height()))
	baseline = round(regular.get_ascent())


func get_font(style: int, text: String) -> Font:
	if _system_fonts:
		_system_fonts.cover(text)
	return fonts[style] if fonts[style] else fonts[0]


func _find_fonts() -> void:
	for names in _FONTS:
		fonts.append(_find("fonts", names, null))
	# An ancestor's default font is meant for labels. One in the Terminal's own theme is not.
	if not fonts[0] and _terminal.theme:
		fonts[0] = _terminal.theme.default_font
	if fonts[0]:
		return
	_system_fonts = _share_system_fonts()
	for style in fonts.size():
		fonts[style] = fonts[style] if fonts[style] else _system_fonts.fonts[style]
	if not fonts[0]:
		fonts[0] = _terminal.get_font("font", "Label")


func _find_color(names: Array):
	var color = _find("colors", names, null)
	return null if color == null else "#" + color.to_html(false)


# Control's own lookup knows no type that a script declares, and always finds a proportional font.
func _find(kind: String, names: Array, fallback):
	for name in names:
		var override = _terminal.get("custom_%s/%s" % [kind, name])
		if override != null:
			return override
	for items in _themes:
		for name in names:
			if items.has(kind + "/" + name):
				return items[kind + "/" + name]
	return fallback


# Finding and loading them is slow, so all terminals share them for as long as one needs them.
func _share_system_fonts() -> SystemFonts:
	var script: Script = get_script()
	var shared = script.get_meta("system_fonts").get_ref() if script.has_meta("system_fonts") else null
	if not shared:
		shared = SystemFonts.new()
		script.set_meta("system_fonts", weakref(shared))
	return shared


static func _items_of(theme: Theme) -> Dictionary:
	var items := ThemeFile.read_dropped_items(theme)
	for name in theme.get_color_list(_TYPE):
		items["colors/" + name] = theme.get_color(name, _TYPE)
	for name in theme.get_font_list(_TYPE):
		var path: String = "fonts/" + name
		# Unlike get_font, this does not put a default in the place of an empty item.
		var font = theme.get(_TYPE + "/" + path)
		if font:
			items[path] = font
	return items


static func _themes_of(terminal: Control) -> Array:
	var themes := []
	var node: Node = terminal
	while node is Control:
		if node.theme:
			themes.append(node.theme)
		node = node.get_parent()
	var project_theme: String = ProjectSettings.get_setting("gui/theme/custom")
	if project_theme:
		themes.append(load(project_theme))
	return themes
