import type { Scroll } from "../../screen/find-scroll.js";
import { type Atlas, Tile } from "./atlas.js";
import type { Context } from "./font.js";
import {
  type Canvas,
  type Cells,
  MARK_SHIFT,
  moveRows,
  type Painter,
  type Span,
  Word,
} from "./painter.js";

/**
 * Blends tiles in memory and hands the result to a 2D context. Unlike a `drawImage` for each cell,
 * this needs no copy of a glyph for each colour, and gives the pixels that WebGL gives.
 */
export class CanvasPainter implements Painter {
  readonly backend = "2d";
  private readonly context: Context;
  /** The whole canvas. Without a GPU, scrolling here is far cheaper than a `drawImage`. */
  private image = new ImageData(1, 1);
  private pixels = new Int32Array(this.image.data.buffer);

  constructor(canvas: Canvas) {
    const context = (canvas as OffscreenCanvas).getContext("2d");
    if (!context) throw new TypeError("The canvas already has a context that is not 2D");
    this.context = context;
  }

  paint(cells: Cells, spans: readonly Span[], scroll: Scroll | null): boolean {
    const { width, height } = cells.atlas.font;
    const stride = cells.cols * width;
    if (this.image.width !== stride || this.image.height !== cells.rows * height) {
      this.image = new ImageData(stride, cells.rows * height);
      this.pixels = new Int32Array(this.image.data.buffer);
    }
    const show = (row: number, rows: number, from: number, to: number) => {
      const rect = [from * width, row * height, (to - from) * width, rows * height] as const;
      this.context.putImageData(this.image, 0, 0, ...rect);
    };
    if (scroll) {
      moveRows(this.pixels, stride * height, scroll);
      show(scroll.top, scroll.bottom - scroll.top, 0, cells.cols);
    }
    for (const { row, from, to } of spans) {
      for (let col = from; col < to; col++) {
        this.paintCell(
          cells,
          (row * cells.cols + col) * Word.Count,
          row * height * stride + col * width,
        );
      }
      show(row, 1, from, to);
    }
    return true;
  }

  dispose(): void {}

  /** `at` is the cell's first word, and `corner` its first pixel. */
  private paintCell({ words, atlas, cursorColor }: Cells, at: number, corner: number): void {
    const background = words[at + Word.Background];
    const underline = words[at + Word.Underline];
    this.fill(atlas, corner, background);
    this.blend(atlas, corner, underline >> MARK_SHIFT, underline);
    this.blendGlyph(atlas, corner, words, at, 0);
    if (words[at] & Tile.InkFromLeft) this.blendGlyph(atlas, corner, words, at - Word.Count, 1);
    if (words[at] & Tile.InkFromRight) this.blendGlyph(atlas, corner, words, at + Word.Count, -1);
    this.blend(atlas, corner, background >> MARK_SHIFT, cursorColor);
  }

  private fill({ font: { width, height } }: Atlas, corner: number, color: number): void {
    const { pixels } = this;
    const stride = this.image.width;
    const pixel = toPixel(color);
    for (let start = corner; start < corner + height * stride; start += stride) {
      for (let at = start; at < start + width; at++) pixels[at] = pixel;
    }
  }

  /** Blends the tile that lies `offset` after that of the cell whose words start at `at`. */
  private blendGlyph(atlas: Atlas, corner: number, words: Int32Array, at: number, offset: number) {
    const tile = words[at + Word.Glyph];
    const tint = tile & Tile.Colored ? -1 : words[at + Word.Foreground];
    this.blend(atlas, corner, (tile >> Tile.IndexShift) + offset, tint);
  }

  /** With a negative `tint` the tile keeps its own colours. */
  private blend(atlas: Atlas, corner: number, index: number, tint: number): void {
    if (index === 0) return;
    const { width, height } = atlas.font;
    const { pixels } = this;
    const stride = this.image.width;
    const source = atlas.pixels;
    const tintPixel = toPixel(tint);
    let from = index * width * height;
    for (let start = corner; start < corner + height * stride; start += stride) {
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
