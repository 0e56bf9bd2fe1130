import { Bg, Color, Content, Fg } from "../screen/cell.js";
import type { Row } from "../screen/row.js";
import { backgroundOf, type Colors, foregroundOf } from "../terminal/colors.js";
import type { Atlas } from "./atlas.js";
import { native } from "./host.js";

/** The glyph word. Its low 16 bits are an ASCII code or a slot of the atlas. */
enum GlyphWord {
  SecondHalf = 1 << 16,
  MarkShift = 24,
}

/** A cursor that the shader draws over its cell. */
export enum Mark {
  Bar = 1,
  Underline,
  OutlineLeft,
  OutlineRight,
  Outline,
}

/** The texture has one band of rows for each of these. */
enum Band {
  Glyph,
  Foreground,
  Background,
  UnderlineColor,
  Count,
}

const COLOR_EFFECTS = Color.Mask | Fg.Inverse | Fg.Dim;

/**
 * The cells as cells.gdshader reads them: a word for each pixel of an RGBA8 texture. Style words
 * and ASCII go in unchanged, so that most rows cost three bulk copies.
 */
export class CellTexture {
  readonly words: Int32Array;
  /** By row, whether any text blinks. */
  readonly blinks: boolean[] = [];
  private readonly bandSize: number;

  constructor(
    readonly cols: number,
    readonly rows: number,
  ) {
    this.bandSize = cols * rows;
    this.words = new Int32Array(this.bandSize * Band.Count);
  }

  setRow(y: number, row: Row, atlas: Atlas): void {
    const { words, bandSize } = this;
    const start = y * this.cols;
    this.setGlyphs(start, row, atlas);
    words.set(row.fg, start + bandSize * Band.Foreground);
    words.set(row.bg, start + bandSize * Band.Background);

    const { fg, bg, styledTo } = row;
    let attributes = 0;
    for (let col = row.styledFrom; col < styledTo; col++) {
      attributes |= fg[col];
      if (!(bg[col] & Bg.Extra)) continue;
      words[start + col + bandSize * Band.UnderlineColor] = row.extraAt(col).underlineColor;
    }
    this.blinks[y] = (attributes & Fg.Blink) !== 0;
  }

  hideBlinkingText(y: number): void {
    const start = this.indexOf(Band.Foreground, y, 0);
    for (let index = start; index < start + this.cols; index++) {
      if (this.words[index] & Fg.Blink) this.words[index] |= Fg.Invisible;
    }
  }

  select(y: number, from: number, to: number, colors: Colors): void {
    for (let col = from; col < to; col++) {
      this.recolor(y, col, foregroundOf, colors.selection, colors);
    }
  }

  setBlockCursor(y: number, col: number, colors: Colors): void {
    this.recolor(y, col, backgroundOf, colors.cursor, colors);
  }

  setMark(y: number, col: number, mark: Mark): void {
    this.words[this.indexOf(Band.Glyph, y, col)] |= mark << GlyphWord.MarkShift;
  }

  private setGlyphs(start: number, row: Row, atlas: Atlas): void {
    const { words } = this;
    const { text, fg, length } = row;
    words.fill(0, start + length, start + this.cols);
    for (let col = 0; ; col++) {
      col += native.bulkCopy(text, col, length, words, start + col, 0);
      if (col >= length) return;
      const content = text[col];
      if (content === Content.Tail) {
        words[start + col] = words[start + col - 1] | GlyphWord.SecondHalf;
      } else if (content === Content.Padding) {
        words[start + col] = 0;
      } else {
        const style = (fg[col] & Fg.Bold ? 1 : 0) | (fg[col] & Fg.Italic ? 2 : 0);
        words[start + col] = atlas.slotOf(row.textAt(col), style, content & Content.Wide ? 2 : 1);
      }
    }
  }

  /** Gives a cell a new background, and the ink that `inkOf` finds in its present style. */
  private recolor(
    y: number,
    col: number,
    inkOf: typeof foregroundOf,
    background: number,
    colors: Colors,
  ): void {
    const { words } = this;
    const fgIndex = this.indexOf(Band.Foreground, y, col);
    const bgIndex = fgIndex + this.bandSize;
    const ink = inkOf(words[fgIndex], words[bgIndex], colors);
    words[fgIndex] = (words[fgIndex] & ~COLOR_EFFECTS) | Color.Rgb | ink;
    words[bgIndex] = (words[bgIndex] & ~Color.Mask) | Color.Rgb | background;
  }

  private indexOf(band: Band, y: number, col: number): number {
    return band * this.bandSize + y * this.cols + col;
  }
}

/** The palette as the shader reads it: 256 colours, then the foreground, background and cursor. */
export function paletteTexture({ palette, foreground, background, cursor }: Colors): Int32Array {
  const words = new Int32Array(palette.length + 3);
  words.set(palette);
  words.set([foreground, background, cursor], palette.length);
  return words;
}
