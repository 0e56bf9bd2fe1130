@tool
extends RefCounted
# Draws single characters in one font, with the system's fonts for those that it lacks.

# Each script in this range is one font's work, though it spans many blocks.
const _FIRST_HAN := 0x3400
const _LAST_HANGUL := 0xd7ff

var _server := TextServerManager.get_primary_interface()
var _font: Font
# By block of Unicode, the font that the system chose. Asking the system takes milliseconds.
var _fallbacks: Dictionary[int, RID] = {}


func _init(font: Font) -> void:
	_font = font


## Centres the text in [param box]. [param size] and [param baseline] are in the canvas's pixels.
func draw(item: RID, box: Rect2, text: String, size: int, baseline: float, color: Color) -> void:
	var shaped := _shape(text, size)
	var width := _server.shaped_text_get_width(shaped)
	# A glyph from a fallback font may be too wide for its cells.
	if width > box.size.x + 1:
		_server.free_rid(shaped)
		shaped = _shape(text, maxi(1, floori(size * box.size.x / width)))
		width = _server.shaped_text_get_width(shaped)
	var origin := box.position + Vector2(maxf(0, floorf((box.size.x - width) / 2)), baseline)
	const NO_OVERSAMPLING := 1.0
	_server.shaped_text_draw(shaped, item, origin, -1, -1, color, NO_OVERSAMPLING)
	_server.free_rid(shaped)


func _shape(text: String, size: int) -> RID:
	var code := text.unicode_at(0)
	var block := code & ~(0xfff if code >= _FIRST_HAN and code <= _LAST_HANGUL else 0xf)
	# A cluster may need another font than its first character does, as an emoji's variant does.
	var is_single := text.length() == 1
	var fonts := _font.get_rids().duplicate()
	if is_single and _fallbacks.has(block):
		fonts.append(_fallbacks[block])

	var shaped := _server.create_shaped_text(TextServer.DIRECTION_LTR)
	_server.shaped_text_add_string(shaped, text, fonts, size, _font.get_opentype_features())
	for glyph in _server.shaped_text_get_glyphs(shaped):
		if is_single and glyph.font_rid.is_valid() and glyph.font_rid not in fonts:
			_fallbacks[block] = glyph.font_rid
	return shaped
