// Draws cells from the words that src/godot/cell-texture.ts lays out; src/screen/cell.ts names
// their bits. It uses no integers, so that Godot 3 can run it in GLES2.
shader_type canvas_item;
render_mode blend_disabled, unshaded;

uniform sampler2D cells;
uniform sampler2D palette;
uniform sampler2D atlas;
uniform vec2 grid_size;
uniform vec2 cell_size;
uniform vec2 atlas_size;
uniform float slot_width;
uniform float slots_per_row;
uniform float slot_margin;
uniform float baseline;
uniform float background_alpha;

const float BANDS = 4.0;
const float PALETTE_SIZE = 259.0;
const float FOREGROUND = 256.0;
const float BACKGROUND = 257.0;
const float CURSOR = 258.0;

// A word as its four bytes, the lowest first.
vec4 word_at(vec2 cell, float band) {
	vec2 texel = cell + vec2(0.5, 0.5 + band * grid_size.y);
	return floor(texture(cells, texel / (grid_size * vec2(1.0, BANDS))) * 255.0 + 0.5);
}

// Some bits of a word's highest byte. `first` counts from the start of the word.
float bits(vec4 word, float first, float count) {
	return floor(mod((word.a + 0.5) / exp2(first - 24.0), exp2(count)));
}

bool has(vec4 word, float bit) {
	return bits(word, bit, 1.0) > 0.5;
}

vec3 palette_color(float index) {
	return texture(palette, vec2((index + 0.5) / PALETTE_SIZE, 0.5)).bgr;
}

vec4 color_of(vec4 word, vec4 fallback) {
	if (has(word, 24.0)) {
		return vec4(word.bgr / 255.0, 1.0);
	}
	return word.g > 0.5 ? vec4(palette_color(word.r), 1.0) : fallback;
}

// The glyph of a cell, premultiplied, at a pixel counted from that cell's corner.
vec4 glyph_at(vec2 cell, vec2 pixel, vec4 fg, vec3 ink) {
	vec4 glyph = word_at(cell, 0.0);
	float slot = glyph.r + glyph.g * 256.0;
	if (slot < 128.0) {
		slot += 128.0 * (bits(fg, 25.0, 1.0) + 2.0 * bits(fg, 27.0, 1.0));
	}
	float row = floor((slot + 0.5) / slots_per_row);
	float left = (slot - row * slots_per_row) * slot_width + slot_margin + glyph.b * cell_size.x;
	vec4 texel = texture(atlas, (vec2(left, row * cell_size.y) + pixel + 0.5) / atlas_size);
	// Text is drawn into the atlas in pure green. Godot leaves an emoji its own colours.
	bool is_text = texel.r + texel.b < 0.002 && texel.g > 0.002;
	return is_text ? vec4(ink, 1.0) * texel.g : texel;
}

// What leans in from an italic neighbour. `side` is -1 for the left one and 1 for the right.
vec4 overhang(vec2 cell, vec2 pixel, float side, vec3 ink) {
	vec2 neighbour = cell + vec2(side, 0.0);
	vec4 fg = word_at(neighbour, 1.0);
	// The two halves of a wide character are one glyph already.
	bool is_same_glyph = word_at(max(cell, neighbour), 0.0).b > 0.5;
	bool is_outside = neighbour.x < 0.0 || neighbour.x >= grid_size.x;
	if (is_outside || is_same_glyph || !has(fg, 27.0) || has(fg, 29.0)) {
		return vec4(0.0);
	}
	return glyph_at(neighbour, pixel - vec2(side * cell_size.x, 0.0), fg, ink);
}

bool is_on_line(float position, float start, float stroke) {
	return position >= start && position < start + stroke;
}

// `style` is numbered as in SGR 4:n.
float underline(float style, vec2 pixel, float stroke) {
	bool is_tall = style == 2.0 || style == 3.0;
	float top = min(baseline + stroke, cell_size.y - (is_tall ? 3.0 : 1.0) * stroke);
	float across = (pixel.x + 0.5) / cell_size.x;
	if (style == 3.0) {
		float wave = top + stroke * (1.5 + cos(6.2832 * across));
		return clamp(stroke * 0.5 + 0.6 - abs(pixel.y + 0.5 - wave), 0.0, 1.0);
	}
	bool is_second_line = style == 2.0 && is_on_line(pixel.y, top + 2.0 * stroke, stroke);
	bool is_dot_gap = style == 4.0 && mod(pixel.x + 0.5, 2.0 * stroke) > stroke;
	bool is_dash_gap = style == 5.0 && abs(across - 0.5) > 0.33;
	bool is_inked = is_on_line(pixel.y, top, stroke) || is_second_line;
	return is_inked && !is_dot_gap && !is_dash_gap ? 1.0 : 0.0;
}

// `mark` is a Mark of cell-texture.ts.
bool is_on_cursor(float mark, vec2 pixel, float stroke) {
	vec2 to_end = cell_size - 1.0 - pixel;
	if (mark < 2.5) {
		return (mark == 1.0 ? pixel.x : to_end.y) < 2.0 * stroke;
	}
	bool is_left = mark != 4.0 && pixel.x < stroke;
	bool is_right = mark != 3.0 && to_end.x < stroke;
	return is_left || is_right || min(pixel.y, to_end.y) < stroke;
}

vec4 over(vec4 top, vec4 bottom) {
	return top + bottom * (1.0 - top.a);
}

void fragment() {
	vec2 position = UV * grid_size * vec2(1.0, BANDS);
	vec2 cell = floor(position);
	vec2 pixel = floor((position - cell) * cell_size);
	float stroke = max(1.0, floor(cell_size.y / 16.0));
	vec4 fg = word_at(cell, 1.0);
	vec4 bg = word_at(cell, 2.0);

	vec3 ink = color_of(fg, vec4(palette_color(FOREGROUND), 1.0)).rgb;
	vec4 paper = color_of(bg, vec4(palette_color(BACKGROUND), background_alpha));
	if (has(fg, 28.0)) {
		vec3 swapped = paper.rgb;
		paper = vec4(ink, 1.0);
		ink = swapped;
	}
	if (has(fg, 26.0)) {
		ink = mix(ink, paper.rgb, 0.4);
	}

	vec4 color = vec4(paper.rgb * paper.a, paper.a);
	if (!has(fg, 29.0)) {
		float style = bits(bg, 25.0, 3.0);
		if (style > 0.5) {
			vec4 line = vec4(ink, 1.0);
			line = has(bg, 28.0) ? color_of(word_at(cell, 3.0), line) : line;
			color = over(line * underline(style, pixel, stroke), color);
		}
		if (has(fg, 27.0)) {
			color = over(overhang(cell, pixel, pixel.x < slot_margin ? -1.0 : 1.0, ink), color);
		}
		color = over(glyph_at(cell, pixel, fg, ink), color);
		bool is_struck = has(bg, 29.0) && is_on_line(pixel.y, floor(baseline * 0.7), stroke);
		if (is_struck || (has(bg, 30.0) && pixel.y < stroke)) {
			color = vec4(ink, 1.0);
		}
	}

	float mark = word_at(cell, 0.0).a;
	if (mark > 0.5 && is_on_cursor(mark, pixel, stroke)) {
		color = vec4(palette_color(CURSOR), 1.0);
	}
	COLOR = vec4(color.rgb / max(color.a, 0.001), color.a);
}
