import { Bg, Content, Fg, Underline } from "../../screen/cell.js";
import { type Row, RowScale } from "../../screen/row.js";
import { backgroundOf, type Colors, foregroundOf, resolveColor } from "../../terminal/colors.js";
import { type Atlas, Tile } from "./atlas.js";
import { Mark } from "./marks.js";
import { MARK_SHIFT, RGB, Word } from "./painter.js";
import { Variant } from "./rasterizer.js";

export type CursorShape = "block" | "underline" | "bar" | "outline";

/** Out of 255. Text closer than this in brightness to a new background turns black or white. */
const MIN_CONTRAST = 48;

/**
 * Works out the words of one row: first its text, then whatever lies over that. Methods take the
 * terminal's columns; in a double-width row each of those is two cells here.
 */
export class RowPicture {
  readonly words: Int32Array;
  /** 1 in a double-width row. */
  private shift = 0;

  constructor(
    private readonly cols: number,
    private readonly atlas: Atlas,
  ) {
    this.words = new Int32Array(cols * Word.Count);
  }

  /** Returns whether any of the text blinks. */
  setText(row: Row, colors: Colors, hideBlinking: boolean): boolean {
    const { words, atlas, cols } = this;
    const { text, scale } = row;
    const shift = scale === RowScale.Single ? 0 : 1;
    this.shift = shift;
    let blinks = false;
    let tile = 0;

    for (let cell = 0; cell < cols; ) {
      const start = cell >> shift;
      const fg = row.fg[start];
      const bg = row.bg[start];
      const foreground = foregroundOf(fg, bg, colors);
      const background = backgroundOf(fg, bg, colors);
      const isHidden = fg & (hideBlinking ? Fg.Invisible | Fg.Blink : Fg.Invisible);
      const variant = variantOf(fg, bg, scale);
      const style = (bg & Bg.UnderlineMask) >> Bg.UnderlineShift;
      let underline = 0;
      if (style !== Underline.None && !isHidden && scale !== RowScale.DoubleTop) {
        underline = resolveColor(row.extraAt(start).underlineColor, foreground, colors);
        underline |= style << MARK_SHIFT;
      }
      blinks ||= (fg & Fg.Blink) !== 0;

      const end = Math.min(cols, row.styleRunEnd(start, cols) << shift);
      for (; cell < end; cell++) {
        const content = text[cell >> shift];
        const sized = content & Content.Wide ? variant | Variant.Wide : variant;
        const spill = tile & Tile.SpillsRight ? Tile.InkFromLeft : 0;
        if (isHidden) tile = 0;
        else if (cell & shift || content === Content.Tail) tile = atlas.after(tile);
        else if (content & Content.Cluster) tile = atlas.cluster(row.textAt(cell >> shift), sized);
        else tile = atlas.character(content & Content.Value, sized);

        const at = cell * Word.Count;
        if (tile & Tile.SpillsLeft && at > 0) words[at - Word.Count] |= Tile.InkFromRight;
        words[at + Word.Glyph] = tile | spill;
        words[at + Word.Foreground] = foreground;
        words[at + Word.Background] = background;
        words[at + Word.Underline] = underline;
      }
    }
    return blinks;
  }

  /** Gives columns a new background, and perhaps a new text colour, and keeps the text legible. */
  recolor(from: number, to: number, background: number, foreground?: number): void {
    const { words } = this;
    for (let at = this.wordAt(from), end = this.wordAt(to); at < end; at += Word.Count) {
      const before = words[at + Word.Foreground];
      const after = legibleOn(background, foreground ?? before);
      const underline = words[at + Word.Underline];
      if (underline !== 0 && (underline & RGB) === before) {
        words[at + Word.Underline] = (underline & ~RGB) | after;
      }
      words[at + Word.Foreground] = after;
      words[at + Word.Background] = background;
    }
  }

  underline(from: number, to: number): void {
    const { words } = this;
    for (let at = this.wordAt(from), end = this.wordAt(to); at < end; at += Word.Count) {
      // Text that was underlined already must still show a change.
      const wasSingle = words[at + Word.Underline] >> MARK_SHIFT === Underline.Single;
      const style = wasSingle ? Underline.Double : Underline.Single;
      words[at + Word.Underline] = (style << MARK_SHIFT) | words[at + Word.Foreground];
    }
  }

  /** The cursor covers both halves of a wide character. */
  setCursor(row: Row, col: number, shape: CursorShape, color: number): void {
    const { words } = this;
    let from = Math.min(col, (this.cols - 1) >> this.shift);
    if (row.text[from] === Content.Tail) from--;
    const to = from + (row.text[from] & Content.Wide ? 2 : 1);
    const first = this.wordAt(from);
    const last = this.wordAt(to) - Word.Count;

    if (shape === "block") {
      this.recolor(from, to, color, words[first + Word.Background]);
    } else if (shape === "bar") {
      words[first + Word.Background] |= Mark.BarCursor << MARK_SHIFT;
    } else {
      for (let at = first; at <= last; at += Word.Count) {
        const sides = (at === first ? 1 : 0) + (at === last ? 2 : 0);
        const mark = shape === "outline" ? Mark.Outline + sides : Mark.UnderlineCursor;
        words[at + Word.Background] |= mark << MARK_SHIFT;
      }
    }
  }

  private wordAt(col: number): number {
    return Math.min(Math.max(col, 0) << this.shift, this.cols) * Word.Count;
  }
}

function variantOf(fg: number, bg: number, scale: RowScale): number {
  return (
    (fg & Fg.Bold ? Variant.Bold : 0) |
    (fg & Fg.Italic ? Variant.Italic : 0) |
    (bg & Bg.Strikethrough ? Variant.Strikethrough : 0) |
    (bg & Bg.Overline ? Variant.Overline : 0) |
    (scale << Variant.ScaleShift)
  );
}

function legibleOn(background: number, foreground: number): number {
  const behind = brightness(background);
  if (Math.abs(brightness(foreground) - behind) >= MIN_CONTRAST) return foreground;
  return behind < 128 ? 0xffffff : 0;
}

function brightness(color: number): number {
  return 0.3 * (color >> 16) + 0.59 * ((color >> 8) & 0xff) + 0.11 * (color & 0xff);
}
