@tool
extends RefCounted
# A Terminal's theme items, resolved.

const NAMED_COLORS: PackedStringArray = [
	"foreground_color", "background_color", "cursor_color", "selection_color"
]
const FONTS: PackedStringArray = ["normal_font", "bold_font", "italics_font", "bold_italics_font"]

const _TYPE := &"Terminal"
const _BOLD := 1
const _ITALIC := 2

static var _system_fonts: Array[Font] = [null, null, null, null]

## Each is "#rrggbb", or null where the theme says nothing.
var named_colors := []
var ansi_colors := []
var background_alpha := 1.0
## In the order of [constant FONTS].
var fonts: Array[Font] = []
var font_size: int
var cell_size: Vector2


func _init(terminal: Control) -> void:
	for name in NAMED_COLORS:
		named_colors.append(_find_color(terminal, name))
	for index in 16:
		ansi_colors.append(_find_color(terminal, "ansi_%d_color" % index))
	background_alpha = _find(terminal, Theme.DATA_TYPE_COLOR, "background_color", Color.BLACK).a

	# An ancestor's default font is meant for labels. One in the Terminal's own theme is not.
	var own_font := terminal.theme.default_font if terminal.theme else null
	var normal: Font = _find(terminal, Theme.DATA_TYPE_FONT, FONTS[0], own_font)
	for style in FONTS.size():
		var font: Font = _find(terminal, Theme.DATA_TYPE_FONT, FONTS[style], null)
		if not font:
			font = _vary(normal, style) if normal else _system_font(style)
		fonts.append(font)

	var default_size := terminal.get_theme_default_font_size()
	font_size = _find(terminal, Theme.DATA_TYPE_FONT_SIZE, "font_size", default_size)
	var width := roundf(fonts[0].get_char_size(ord("M"), font_size).x)
	cell_size = Vector2(width, ceilf(fonts[0].get_height(font_size))).max(Vector2.ONE)


## Godot lists the theme overrides of its own classes only, and saves only what is listed.
static func list_overrides(terminal: Control) -> Array[Dictionary]:
	var list: Array[Dictionary] = [
		{
			name = "Theme Overrides",
			type = TYPE_NIL,
			hint_string = "theme_override_",
			usage = PROPERTY_USAGE_GROUP,
		}
	]
	for name in NAMED_COLORS:
		list.append(_describe(terminal, "colors/" + name, TYPE_COLOR))
	for index in 16:
		list.append(_describe(terminal, "colors/ansi_%d_color" % index, TYPE_COLOR))
	for name in FONTS:
		var font := _describe(terminal, "fonts/" + name, TYPE_OBJECT)
		list.append(font.merged({hint = PROPERTY_HINT_RESOURCE_TYPE, hint_string = "Font"}))
	var size := _describe(terminal, "font_sizes/font_size", TYPE_INT)
	list.append(size.merged({hint = PROPERTY_HINT_RANGE, hint_string = "1,128,1,suffix:px"}))
	return list


static func _describe(terminal: Control, path: String, type: Variant.Type) -> Dictionary:
	var name := "theme_override_" + path
	var usage := PROPERTY_USAGE_EDITOR | PROPERTY_USAGE_CHECKABLE
	if terminal.get(name) != null:
		usage |= PROPERTY_USAGE_STORAGE | PROPERTY_USAGE_CHECKED
	return {name = name, type = type, usage = usage}


static func _find_color(terminal: Control, name: String) -> Variant:
	var color: Variant = _find(terminal, Theme.DATA_TYPE_COLOR, name, null)
	return null if color == null else "#" + color.to_html(false)


# Control's own lookup knows no type that a script declares, and always finds a proportional font.
static func _find(terminal: Control, kind: Theme.DataType, name: String, fallback: Variant) -> Variant:
	const GROUPS := {
		Theme.DATA_TYPE_COLOR: "colors",
		Theme.DATA_TYPE_FONT: "fonts",
		Theme.DATA_TYPE_FONT_SIZE: "font_sizes",
	}
	var override: Variant = terminal.get("theme_override_%s/%s" % [GROUPS[kind], name])
	if override != null:
		return override
	for theme in _themes_of(terminal):
		for type: StringName in [terminal.theme_type_variation, _TYPE]:
			var is_listed := name in theme.get_theme_item_list(kind, type)
			if is_listed and theme.has_theme_item(kind, name, type):
				return theme.get_theme_item(kind, name, type)
	return fallback


static func _themes_of(terminal: Control) -> Array[Theme]:
	var themes: Array[Theme] = []
	var node: Node = terminal
	while node is Control or node is Window:
		if node.theme:
			themes.append(node.theme)
		node = node.get_parent()
	if ThemeDB.get_project_theme():
		themes.append(ThemeDB.get_project_theme())
	return themes


static func _vary(normal: Font, style: int) -> Font:
	if style == 0:
		return normal
	var font := FontVariation.new()
	font.base_font = normal
	font.variation_embolden = 0.6 if style & _BOLD else 0.0
	var slant := 0.2 if style & _ITALIC else 0.0
	font.variation_transform = Transform2D(Vector2(1, slant), Vector2(0, 1), Vector2.ZERO)
	return font


static func _system_font(style: int) -> Font:
	if not _system_fonts[style]:
		var font := SystemFont.new()
		font.font_names = ["Menlo" if OS.get_name() == "macOS" else "monospace"]
		font.font_weight = 700 if style & _BOLD else 400
		font.font_italic = style & _ITALIC != 0
		_system_fonts[style] = font
	return _system_fonts[style]
