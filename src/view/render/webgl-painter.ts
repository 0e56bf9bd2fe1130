import type { Scroll } from "../../screen/find-scroll.js";
import { ATLAS_WIDTH, type Atlas, Tile } from "./atlas.js";
import { type Cells, MARK_SHIFT, type Painter, type Span, Word } from "./painter.js";

/** One triangle that covers the canvas. The scissor limits it to the cells that changed. */
const VERTEX_SHADER = `#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID / 2 * 4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1);
}`;

/** Each pixel looks up its cell, then its place in that cell's tiles. */
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
precision highp int;
uniform highp isampler2D cells;
uniform sampler2D atlas;
uniform ivec2 cellSize;
uniform ivec2 gridSize;
uniform int cursorColor;
out vec4 color;
int placeInTile;

vec3 rgb(int word) {
  return vec3(ivec3(word >> 16, word >> 8, word) & 255) / 255.0;
}

void blend(int index, int tint) {
  if (index == 0) return;
  int at = index * cellSize.x * cellSize.y + placeInTile;
  vec4 ink = texelFetch(atlas, ivec2(at & ${ATLAS_WIDTH - 1}, at >> ${Math.log2(ATLAS_WIDTH)}), 0);
  color.rgb = mix(color.rgb, tint < 0 ? ink.rgb : rgb(tint), ink.a);
}

void blendGlyph(ivec4 cell, int offset) {
  blend((cell.x >> ${Tile.IndexShift}) + offset, (cell.x & ${Tile.Colored}) != 0 ? -1 : cell.y);
}

void main() {
  vec2 point = vec2(gl_FragCoord.x, float(gridSize.y * cellSize.y) - gl_FragCoord.y);
  ivec2 place = ivec2(point / vec2(cellSize));
  ivec2 inCell = ivec2(point) - place * cellSize;
  placeInTile = inCell.y * cellSize.x + inCell.x;

  ivec4 cell = texelFetch(cells, place, 0);
  color = vec4(rgb(cell.z), 1);
  blend(cell.w >> ${MARK_SHIFT}, cell.w);
  blendGlyph(cell, 0);
  if (place.x > 0) {
    ivec4 left = texelFetch(cells, place - ivec2(1, 0), 0);
    if ((left.x & ${Tile.SpillsRight}) != 0) blendGlyph(left, 1);
  }
  if (place.x < gridSize.x - 1) {
    ivec4 right = texelFetch(cells, place + ivec2(1, 0), 0);
    if ((right.x & ${Tile.SpillsLeft}) != 0) blendGlyph(right, -1);
  }
  blend(cell.z >> ${MARK_SHIFT}, cursorColor);
}`;

/** Keeps the cells and the atlas in two textures, and uploads only what changed in them. */
export class WebGlPainter implements Painter {
  readonly backend = "webgl";
  private readonly program: WebGLProgram;
  private cursorColor: WebGLUniformLocation | null = null;
  private words?: Int32Array;
  private atlasPixels?: Int32Array;
  private atlasLength = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.program = gl.createProgram();
    if (gl.isContextLost()) return;
    this.attach(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.attach(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(this.program);
    gl.enable(gl.SCISSOR_TEST);
    for (const unit of [gl.TEXTURE0, gl.TEXTURE1]) {
      gl.activeTexture(unit);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    }
  }

  paint(cells: Cells, spans: readonly Span[], scroll: Scroll | null): boolean {
    const { gl } = this;
    const { width, height } = cells.atlas.font;
    if (gl.isContextLost() || !this.uploadAtlas(cells.atlas)) return false;
    if (cells.words !== this.words && !this.setUp(cells)) return false;

    const paintRect = (top: number, bottom: number, from: number, to: number) => {
      gl.scissor(
        from * width,
        (cells.rows - bottom) * height,
        (to - from) * width,
        (bottom - top) * height,
      );
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    };
    const top = Math.min(scroll?.top ?? cells.rows, spans[0]?.row ?? cells.rows);
    const bottom = Math.max(scroll?.bottom ?? 0, (spans.at(-1)?.row ?? -1) + 1);
    gl.activeTexture(gl.TEXTURE0);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      top,
      cells.cols,
      bottom - top,
      gl.RGBA_INTEGER,
      gl.INT,
      cells.words,
      top * cells.cols * Word.Count,
    );
    gl.uniform1i(this.cursorColor, cells.cursorColor);
    if (scroll) paintRect(top, bottom, 0, cells.cols);
    else for (const { row, from, to } of spans) paintRect(row, row + 1, from, to);
    return true;
  }

  dispose(): void {
    // Browsers allow a page about 16 contexts, and would free this one only when it is collected.
    if (!this.gl.isContextLost()) this.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  private attach(type: GLenum, source: string): void {
    const shader = this.gl.createShader(type) as WebGLShader;
    this.gl.shaderSource(shader, source);
    this.gl.compileShader(shader);
    this.gl.attachShader(this.program, shader);
  }

  private setUp({ cols, rows, words, atlas }: Cells): boolean {
    const { gl } = this;
    const { width, height } = atlas.font;
    const uniform = (name: string) => gl.getUniformLocation(this.program, name);
    this.words = words;
    gl.useProgram(this.program);
    gl.viewport(0, 0, cols * width, rows * height);
    gl.uniform1i(uniform("atlas"), 1);
    this.cursorColor = uniform("cursorColor");
    gl.uniform2i(uniform("cellSize"), width, height);
    gl.uniform2i(uniform("gridSize"), cols, rows);
    gl.activeTexture(gl.TEXTURE0);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32I, cols, rows, 0, gl.RGBA_INTEGER, gl.INT, null);
    const fits = gl.drawingBufferWidth === cols * width && gl.drawingBufferHeight === rows * height;
    return fits && gl.getError() === gl.NO_ERROR;
  }

  private uploadAtlas({ pixels, length }: Atlas): boolean {
    const { gl } = this;
    if (pixels === this.atlasPixels && length === this.atlasLength) return true;
    gl.activeTexture(gl.TEXTURE1);
    if (pixels !== this.atlasPixels) {
      const height = pixels.length / ATLAS_WIDTH;
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        gl.RGBA8,
        ATLAS_WIDTH,
        height,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        null,
      );
      if (gl.getError() !== gl.NO_ERROR) return false;
      this.atlasPixels = pixels;
      this.atlasLength = 0;
    }
    const top = Math.floor(this.atlasLength / ATLAS_WIDTH);
    const bottom = Math.ceil(length / ATLAS_WIDTH);
    const bytes = new Uint8Array(pixels.buffer, top * ATLAS_WIDTH * 4);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      0,
      top,
      ATLAS_WIDTH,
      bottom - top,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      bytes,
    );
    this.atlasLength = length;
    return true;
  }
}
