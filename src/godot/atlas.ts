import { type Piece, type Rect, shapeOf } from "./shape.js";

/** In pixels of the canvas. */
export interface CellSize {
  readonly width: number;
  readonly height: number;
}

/** Something for GDScript to draw into the atlas. */
export interface Glyph {
  readonly text: string;
  /** 0 to 3: regular, bold, italic, bold italic. */
  readonly style: number;
  /** The slot, to clip to, and the cells inside it. */
  readonly slot: Rect;
  readonly box: Rect;
  /** What to fill instead of drawing the text, from the box's corner. */
  readonly shape: readonly Piece[] | null;
}

const STYLES = 4;
/** ASCII has the first slots, at `code + 128 * style`, so the shader finds them by itself. */
const ASCII_CODES = 128;
const BLANK = 0x20;
const QUESTION_MARK = 0x3f;
const FIRST_FREE_SLOT = ASCII_CODES * STYLES;
const FIRST_CAPACITY = 1024;
/** A slot's number must fit 16 bits, and the atlas a texture that every desktop GPU can hold. */
const MAX_CAPACITY = 0x10000;
const MAX_TEXTURE_SIZE = 8192;
const PREFERRED_WIDTH = 2048;

/** Decides where each glyph goes in a texture. A slot is two cells, with a margin for overhang. */
export class Atlas {
  readonly margin: number;
  readonly slotWidth: number;
  /** How many more glyphs get a slot. Past that they are blank, and it counts on below 0. */
  allowance = Number.POSITIVE_INFINITY;
  private slots = new Map<string, number>();
  private nextSlot = FIRST_FREE_SLOT;
  private undrawn: Glyph[] = [];
  readonly slotsPerRow: number;
  private readonly rows: number;

  constructor(
    readonly cell: CellSize,
    wantedSlots = FIRST_CAPACITY,
  ) {
    this.margin = Math.ceil(cell.width / 2);
    this.slotWidth = 2 * (cell.width + this.margin);
    const maxRows = Math.floor(MAX_TEXTURE_SIZE / cell.height);
    const wanted = Math.min(wantedSlots, MAX_CAPACITY);
    const width = Math.max(PREFERRED_WIDTH, Math.ceil(wanted / maxRows) * this.slotWidth);
    this.slotsPerRow = Math.floor(Math.min(width, MAX_TEXTURE_SIZE) / this.slotWidth);
    this.rows = Math.min(Math.floor(wanted / this.slotsPerRow), maxRows);

    for (let style = 0; style < STYLES; style++) {
      for (let code = 0x21; code < 0x7f; code++) {
        this.place(code + ASCII_CODES * style, String.fromCharCode(code), style, 1);
      }
    }
  }

  get size(): [width: number, height: number] {
    return [this.slotsPerRow * this.slotWidth, this.rows * this.cell.height];
  }

  /** Some glyph got no slot. */
  get hasOverflowed(): boolean {
    return this.nextSlot > this.slotsPerRow * this.rows;
  }

  /** An empty atlas with room for twice what was asked of this one, as far as a texture allows. */
  successor(): Atlas {
    return new Atlas(this.cell, 2 * this.nextSlot);
  }

  /** When the atlas is full, this gives the slot of a question mark. */
  slotOf(text: string, style: number, cells: number): number {
    const key = style + STYLES * cells + text;
    let slot = this.slots.get(key);
    if (slot !== undefined) return slot;
    if (--this.allowance < 0) return BLANK;
    slot = this.nextSlot++;
    if (this.hasOverflowed) slot = QUESTION_MARK;
    else this.place(slot, text, style, cells);
    this.slots.set(key, slot);
    return slot;
  }

  takeUndrawn(): Glyph[] {
    return this.undrawn.splice(0);
  }

  private place(index: number, text: string, style: number, cells: number): void {
    const { width, height } = this.cell;
    const x = (index % this.slotsPerRow) * this.slotWidth;
    const y = Math.floor(index / this.slotsPerRow) * height;
    this.undrawn.push({
      // A font has a better é than an e with an accent on it.
      text: text.normalize(),
      style,
      slot: [x, y, this.slotWidth, height],
      box: [x + this.margin, y, width * cells, height],
      shape: shapeOf(text, width, height),
    });
  }
}
