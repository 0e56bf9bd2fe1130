import type { Scroll } from "../../screen/find-scroll.js";
import { ATLAS_WIDTH, type Atlas, Tile } from "./atlas.js";
import { type Cells, MARK_SHIFT, movedRows, type Painter, type Span, Word } from "./painter.js";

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
uniform float canvasHeight;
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
  vec2 point = vec2(gl_FragCoord.x, canvasHeight - gl_FragCoord.y);
  ivec2 place = ivec2(point / vec2(cellSize));
  ivec2 inCell = ivec2(point) - place * cellSize;
  placeInTile = inCell.y * cellSize.x + inCell.x;

  ivec4 cell = texelFetch(cells, place, 0);
  color = vec4(rgb(cell.z), 1);
  blend(cell.w >> ${MARK_SHIFT}, cell.w);
  blendGlyph(cell, 0);
  if ((cell.x & ${Tile.InkFromLeft}) != 0) blendGlyph(texelFetch(cells, place - ivec2(1, 0), 0), 1);
  if ((cell.x & ${Tile.InkFromRight}) != 0) blendGlyph(texelFetch(cells, place + ivec2(1, 0), 0), -1);
  blend(cell.z >> ${MARK_SHIFT}, cursorColor);
}`;

/** Paints with one fragment shader that reads two textures: the cells and the atlas. */
export class WebGlPainter implements Painter {
  readonly backend = "webgl";
  private readonly program: WebGLProgram;
  /** Holds rows while they scroll, since a framebuffer cannot be copied onto itself. */
  private readonly spare: WebGLFramebuffer;
  private cursorColor: WebGLUniformLocation | null = null;
  private words?: Int32Array;
  private atlasPixels?: Int32Array;
  private atlasLength = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.program = gl.createProgram();
    this.spare = gl.createFramebuffer();
    if (gl.isContextLost()) return;
    this.attach(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.attach(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(this.program);
    gl.enable(gl.SCISSOR_TEST);
    const storage = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.spare);
    gl.framebufferRenderbuffer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, storage);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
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

    if (scroll) this.scroll(scroll, height);
    this.uploadCells(cells, spans);
    gl.uniform1i(this.cursorColor, cells.cursorColor);
    for (const { row, from, to } of spans) {
      gl.scissor(from * width, (cells.rows - 1 - row) * height, (to - from) * width, height);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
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
    gl.uniform1f(uniform("canvasHeight"), rows * height);
    gl.activeTexture(gl.TEXTURE0);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32I, cols, rows, 0, gl.RGBA_INTEGER, gl.INT, null);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, cols * width, rows * height);
    const fits = gl.drawingBufferWidth === cols * width && gl.drawingBufferHeight === rows * height;
    return fits && gl.getError() === gl.NO_ERROR;
  }

  /** Copying is ten times cheaper than shading where WebGL runs in software. */
  private scroll(scroll: Scroll, rowHeight: number): void {
    const { gl, spare } = this;
    const { width, height } = gl.canvas;
    const { from, to, length } = movedRows(scroll);
    const rectAt = (row: number) =>
      [0, height - (row + length) * rowHeight, width, height - row * rowHeight] as const;
    const copy = (
      source: WebGLFramebuffer | null,
      target: WebGLFramebuffer | null,
      row: number,
    ) => {
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, target);
      gl.blitFramebuffer(...rectAt(from), ...rectAt(row), gl.COLOR_BUFFER_BIT, gl.NEAREST);
    };
    gl.scissor(0, 0, width, height);
    copy(null, spare, from);
    copy(spare, null, to);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  }

  /** Only the rows that are about to be painted need to be right in the texture. */
  private uploadCells({ cols, words }: Cells, spans: readonly Span[]): void {
    if (spans.length === 0) return;
    const { gl } = this;
    const top = spans[0].row;
    const rows = spans[spans.length - 1].row + 1 - top;
    const source = words.subarray(top * cols * Word.Count);
    gl.activeTexture(gl.TEXTURE0);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, top, cols, rows, gl.RGBA_INTEGER, gl.INT, source);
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
