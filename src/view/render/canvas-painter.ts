import type { Scroll } from "../../screen/find-scroll.js";
import { type Atlas, Tile } from "./atlas.js";
import {
  type Canvas,
  type Cells,
  MARK_SHIFT,
  movedRows,
  type Painter,
  type Span,
  Word,
} from "./painter.js";

/**
 * Blends a row's tiles in memory and hands the result to a 2D context. Unlike a `drawImage` for
 * each cell, this needs no copy of a glyph for each colour, and gives the pixels that WebGL gives.
 */
export class CanvasPainter implements Painter {
  readonly backend = "2d";
  private readonly context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
  /** One row of cells. */
  private strip = new ImageData(1, 1);
  private pixels = new Int32Array(this.strip.data.buffer);

  constructor(private readonly canvas: Canvas) {
    const context = (canvas as OffscreenCanvas).getContext("2d");
    if (!context) throw new TypeError("The canvas already has a context that is not 2D");
    this.context = context;
  }

  paint(cells: Cells, spans: readonly Span[], scroll: Scroll | null): boolean {
    const { canvas, context } = this;
    const { width, height } = cells.atlas.font;
    if (this.strip.width !== canvas.width || this.strip.height !== height) {
      this.strip = new ImageData(canvas.width, height);
      this.pixels = new Int32Array(this.strip.data.buffer);
    }
    if (scroll) {
      const { from, to, length } = movedRows(scroll);
      const size = [canvas.width, length * height] as const;
      context.drawImage(canvas, 0, from * height, ...size, 0, to * height, ...size);
    }
    for (const { row, from, to } of spans) {
      for (let col = from; col < to; col++) this.paintCell(cells, row, col);
      context.putImageData(
        this.strip,
        0,
        row * height,
        from * width,
        0,
        (to - from) * width,
        height,
      );
    }
    return true;
  }

  dispose(): void {}

  private paintCell({ cols, words, atlas, cursorColor }: Cells, row: number, col: number): void {
    const at = (row * cols + col) * Word.Count;
    const background = words[at + Word.Background];
    const underline = words[at + Word.Underline];
    this.fill(atlas, col, background);
    this.blend(atlas, col, underline >> MARK_SHIFT, underline);
    this.blendGlyph(atlas, col, words, at, 0);
    if (words[at] & Tile.InkFromLeft) this.blendGlyph(atlas, col, words, at - Word.Count, 1);
    if (words[at] & Tile.InkFromRight) this.blendGlyph(atlas, col, words, at + Word.Count, -1);
    this.blend(atlas, col, background >> MARK_SHIFT, cursorColor);
  }

  private fill({ font: { width } }: Atlas, col: number, color: number): void {
    const { pixels } = this;
    const stride = this.strip.width;
    const pixel = toPixel(color);
    for (let start = col * width; start < pixels.length; start += stride) {
      for (let at = start; at < start + width; at++) pixels[at] = pixel;
    }
  }

  /** Blends the tile that lies `offset` after that of the cell whose words start at `at`. */
  private blendGlyph(atlas: Atlas, col: number, words: Int32Array, at: number, offset: number) {
    const tile = words[at + Word.Glyph];
    const tint = tile & Tile.Colored ? -1 : words[at + Word.Foreground];
    this.blend(atlas, col, (tile >> Tile.IndexShift) + offset, tint);
  }

  /** With a negative `tint` the tile keeps its own colours. */
  private blend(atlas: Atlas, col: number, index: number, tint: number): void {
    if (index === 0) return;
    const { width, height } = atlas.font;
    const { pixels } = this;
    const stride = this.strip.width;
    const source = atlas.pixels;
    const tintPixel = toPixel(tint);
    let from = index * width * height;
    for (let start = col * width; start < pixels.length; start += stride) {
      for (let at = start; at < start + width; at++) {
        const ink = source[from++];
        if (ink !== 0) pixels[at] = mix(pixels[at], tint < 0 ? ink : tintPixel, ink >>> 24);
      }
    }
  }
}

/** From 0xRRGGBB to opaque RGBA bytes, read as one little-endian word. */
function toPixel(color: number): number {
  return 0xff000000 | ((color & 0xff) << 16) | (color & 0xff00) | ((color >> 16) & 0xff);
}

/** Mixes red and blue in one multiplication, and green in another. */
function mix(under: number, over: number, alpha: number): number {
  const weight = alpha + (alpha >> 7);
  const rest = 256 - weight;
  const redBlue = Math.imul(under & 0xff00ff, rest) + Math.imul(over & 0xff00ff, weight) + 0x800080;
  const green = (under & 0xff00) * rest + (over & 0xff00) * weight + 0x8000;
  return 0xff000000 | ((redBlue >> 8) & 0xff00ff) | ((green >> 8) & 0xff00);
}
