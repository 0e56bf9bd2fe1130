import type { Font } from "./font.js";
import { Mark } from "./marks.js";
import { Rasterizer, Variant } from "./rasterizer.js";

/** A tile is one cell of a glyph: its index in the atlas, shifted, and these flags. 0 is empty. */
export enum Tile {
  /** It has colours of its own, as an emoji does. Other tiles are tinted. */
  Colored = 1,
  /** The tile before it in the atlas holds ink for the cell on the left. */
  SpillsLeft = 2,
  /** The tile after it holds ink for the cell on the right. */
  SpillsRight = 4,
  /** Set in a cell whose neighbour spills into it, so that other cells need not look. */
  InkFromLeft = 8,
  InkFromRight = 16,
  IndexShift = 5,
}

/** The pixels are also a texture of this width. */
export const ATLAS_WIDTH = 4096;

/** In pixels: 16 MB. */
const BUDGET = 1 << 22;

/** Safari, Firefox and Brave add faint noise to pixels that are read, against fingerprinting. */
const NOISE = 8;

/**
 * The glyph cache. Tiles lie one after another, so there is nothing to pack, and a tile never
 * moves. The atlas grows as far as a frame needs; once `isFull`, it is replaced between frames.
 */
export class Atlas {
  /** RGBA, not premultiplied. */
  pixels = new Int32Array(16 * ATLAS_WIDTH);
  /** How many of the pixels are in use. */
  length = 0;
  private budget = BUDGET;
  private readonly rasterizer: Rasterizer;
  /** By index, the tile that continues a glyph to the right. */
  private readonly successors: number[] = [];
  private readonly ascii = new Int32Array(128 << Variant.Bits).fill(-1);
  private readonly others = new Map<number | string, number>();

  constructor(readonly font: Font) {
    this.rasterizer = new Rasterizer(font);
    this.append(new ImageData(font.width, font.height), 0);
    for (let mark = 1; mark < Mark.Count; mark++) this.append(this.rasterizer.mark(mark), 1);
  }

  get isFull(): boolean {
    return this.length > this.budget;
  }

  /** Call after the first frame, so that one large screen cannot fill every new atlas at once. */
  reserveHeadroom(): void {
    this.budget = Math.max(BUDGET, 2 * this.length);
  }

  /** The first tile of a code point's glyph. */
  character(code: number, variant: number): number {
    if (code >= 128) return this.lookUp((code << Variant.Bits) | variant, code, variant);
    const key = (variant << 7) | code;
    if (this.ascii[key] < 0) this.ascii[key] = this.add(code || " ", variant);
    return this.ascii[key];
  }

  /** The first tile of the glyph of several code points. */
  cluster(text: string, variant: number): number {
    return this.lookUp(`${variant} ${text}`, text, variant);
  }

  /** The next tile of a glyph that covers several cells. */
  after(tile: number): number {
    return this.successors[tile >> Tile.IndexShift];
  }

  private lookUp(key: number | string, text: number | string, variant: number): number {
    let tile = this.others.get(key);
    if (tile === undefined) {
      tile = this.add(text, variant);
      this.others.set(key, tile);
    }
    return tile;
  }

  private add(text: number | string, variant: number): number {
    const string = typeof text === "string" ? text : String.fromCodePoint(text);
    const image = this.rasterizer.glyph(string, variant);
    const last = image.width / this.font.width - 2;
    const { left, right, isColored } = inspect(image);
    if (left > right && string === " ") return 0;

    const spillsLeft = left < this.font.width;
    const spillsRight = right >= image.width - this.font.width;
    if (spillsLeft) this.append(image, 0);
    const first = this.successors.length;
    for (let cell = 1; cell <= last; cell++) this.append(image, cell);
    if (spillsRight) this.append(image, last + 1);

    let tile = 0;
    for (let cell = last; cell >= 1; cell--) {
      const index = first + cell - 1;
      this.successors[index] = tile;
      tile = index << Tile.IndexShift;
      if (isColored) tile |= Tile.Colored;
      if (spillsLeft && cell === 1) tile |= Tile.SpillsLeft;
      if (spillsRight && cell === last) tile |= Tile.SpillsRight;
    }
    return tile;
  }

  /** Copies one cell of the image to the end of the atlas. */
  private append(image: ImageData, cell: number): void {
    const { width, height } = this.font;
    while (this.length + width * height > this.pixels.length) {
      const grown = new Int32Array(this.pixels.length * 2);
      grown.set(this.pixels);
      this.pixels = grown;
    }
    const source = new Int32Array(image.data.buffer);
    for (let from = cell * width; from < source.length; from += image.width) {
      this.pixels.set(source.subarray(from, from + width), this.length);
      this.length += width;
    }
    this.successors.push(0);
  }
}

/** Finds the first and last pixel column with ink, and whether any of the ink is not white. */
function inspect({ data, width }: ImageData): { left: number; right: number; isColored: boolean } {
  let left = width;
  let right = -1;
  let isColored = false;
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha <= NOISE) continue;
    const x = (at / 4) % width;
    left = Math.min(left, x);
    right = Math.max(right, x);
    isColored ||= alpha > 127 && Math.min(data[at], data[at + 1], data[at + 2]) < 255 - NOISE;
  }
  return { left, right, isColored };
}
