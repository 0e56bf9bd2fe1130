tool
extends Reference
# Godot 3 has no system fonts. This asks fontconfig for them, or else tries the usual places.

const _SIZE := 16
const _STYLES := ["", ":bold", ":italic", ":bold:italic"]
const _USUAL_FILES := [
	"/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf",
	"/usr/share/fonts/dejavu-sans-mono-fonts/DejaVuSansMono.ttf",
	"/usr/share/fonts/TTF/DejaVuSansMono.ttf",
	"/System/Library/Fonts/Menlo.ttc",
]
# Characters below this are Latin, which any monospace font has.
const _FIRST_RARE_CODE := 0x250

# By style; null where there is none.
var fonts := [null, null, null, null]

var _files := []
var _covered_blocks := {}


func _init() -> void:
	for style in _STYLES.size():
		var path := _match_font("monospace" + _STYLES[style])
		if style == 0 and not path:
			path = _first_usual_file()
		if path and not path in _files:
			fonts[style] = DynamicFont.new()
			fonts[style].size = _SIZE
			fonts[style].font_data = _open(path)
	if not fonts[0]:
		push_error(
			"GlassTTY found no monospace font on this system. "
			+ 'Give the Terminal a theme with the font "regular" under the type "Terminal"'
		)


# Adds a fallback font for some text. Asking takes a process, so it is done once for each block.
func cover(text: String) -> void:
	var code := text.ord_at(0)
	var block := code >> 7 if code < 0x3400 or code > 0xffff else code >> 12 << 5
	if code < _FIRST_RARE_CODE or _covered_blocks.has(block):
		return
	_covered_blocks[block] = true
	var path := _match_font("%s:charset=%x" % ["emoji" if code >= 0x1f000 else "monospace", code])
	if not path or path in _files:
		return
	var data := _open(path)
	for font in fonts:
		if font:
			font.add_fallback(data)


func _open(path: String) -> DynamicFontData:
	_files.append(path)
	var data := DynamicFontData.new()
	data.font_path = path
	return data


static func _match_font(pattern: String) -> String:
	var output := []
	var status := OS.execute("fc-match", ["--format=%{file}", pattern], true, output, true)
	return output[0] if status == 0 and File.new().file_exists(output[0]) else ""


static func _first_usual_file() -> String:
	for path in _USUAL_FILES:
		if File.new().file_exists(path):
			return path
	return ""
