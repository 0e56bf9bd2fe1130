/**
 * A cell is three 32-bit words: content, foreground and background.
 * Three zeros make a blank in the default colours.
 */

/** The content word. */
export enum Content {
  /** The code point, or 0 where nothing was written. For a cluster, its place in the row's pool. */
  Value = 0x1fffff,
  /** The first half of a wide character. */
  Wide = 1 << 21,
  /** Several code points, kept in the row's `ClusterPool`. */
  Cluster = 1 << 22,
  /** The second half of a wide character. No other bit is set. */
  Tail = 1 << 23,
  /** The last cell of a row, left empty because a wide character did not fit. No other bit is set. */
  Padding = 1 << 24,
  /** A wide character on a screen of one column. It becomes `Wide` again when there is room. */
  Squeezed = 1 << 25,
}

/** The low 25 bits of both style words. */
export enum Color {
  Mask = 0x1ffffff,
  Default = 0,
  /** Plus an index from 0 to 255. */
  Palette = 0x100,
  /** Plus 0xRRGGBB. Test this bit before `Palette`. */
  Rgb = 0x1000000,
}

/** Attributes in the foreground word. */
export enum Fg {
  Bold = 1 << 25,
  Dim = 1 << 26,
  Italic = 1 << 27,
  Inverse = 1 << 28,
  Invisible = 1 << 29,
  Blink = 1 << 30,
  /** Selective erases leave the cell alone. */
  Protected = 1 << 31,
}

/** Attributes in the background word. */
export enum Bg {
  UnderlineShift = 25,
  /** An `Underline`, shifted. */
  UnderlineMask = 7 << 25,
  /** The cell has an `Extra`; read it through `Row.extraAt`. */
  Extra = 1 << 28,
  Strikethrough = 1 << 29,
  Overline = 1 << 30,
}

/** Numbered as in `SGR 4:n`. */
export enum Underline {
  None,
  Single,
  Double,
  Curly,
  Dotted,
  Dashed,
}

/** The rare attributes. Immutable, so cells share one and it is freed with the last of them. */
export interface Extra {
  /** The OSC 8 target, or "". */
  readonly link: string;
  /** The OSC 8 `id` that joins the pieces of one link, or "". */
  readonly linkId: string;
  /** A `Color`. */
  readonly underlineColor: number;
}

export const NO_EXTRA: Extra = { link: "", linkId: "", underlineColor: Color.Default };

export function sameExtra(a: Extra, b: Extra): boolean {
  return (
    a === b || (a.link === b.link && a.linkId === b.linkId && a.underlineColor === b.underlineColor)
  );
}

/** The style that new text gets. */
export class Pen {
  fg = 0;
  bg = 0;
  extra = NO_EXTRA;

  setExtra(extra: Extra): void {
    const isEmpty = sameExtra(extra, NO_EXTRA);
    this.extra = isEmpty ? NO_EXTRA : extra;
    this.bg = isEmpty ? this.bg & ~Bg.Extra : this.bg | Bg.Extra;
  }

  copyFrom(other: Pen): void {
    this.fg = other.fg;
    this.bg = other.bg;
    this.extra = other.extra;
  }
}
