import { Bg, Color, Content, Fg } from "../screen/cell.js";
import type { Row } from "../screen/row.js";
import { toHexColor } from "./colors.js";

/** Null for the default, a palette index, or "#rrggbb". */
export type CellColor = number | string | null;

const UNDERLINE_STYLES = ["none", "single", "double", "curly", "dotted", "dashed"] as const;

export interface Cell {
  /** " " for a blank, and "" for the second half of a wide character. */
  text: string;
  /** 0 for the second half of a wide character. */
  width: 0 | 1 | 2;
  fg: CellColor;
  bg: CellColor;
  bold: boolean;
  dim: boolean;
  italic: boolean;
  underline: boolean;
  underlineStyle: (typeof UNDERLINE_STYLES)[number];
  underlineColor: CellColor;
  blink: boolean;
  inverse: boolean;
  invisible: boolean;
  strikethrough: boolean;
  overline: boolean;
  link: string | null;
}

function describeColor(word: number): CellColor {
  if (word & Color.Rgb) return toHexColor(word);
  return word & Color.Palette ? word & 0xff : null;
}

export function describeCell(row: Row, col: number): Cell {
  const content = row.text[col];
  const fg = row.fg[col];
  const bg = row.bg[col];
  const extra = row.extraAt(col);
  const underline = (bg & Bg.UnderlineMask) >> Bg.UnderlineShift;
  return {
    text: row.textAt(col),
    width: content === Content.Tail ? 0 : content & Content.Wide ? 2 : 1,
    fg: describeColor(fg),
    bg: describeColor(bg),
    bold: (fg & Fg.Bold) !== 0,
    dim: (fg & Fg.Dim) !== 0,
    italic: (fg & Fg.Italic) !== 0,
    underline: underline !== 0,
    underlineStyle: UNDERLINE_STYLES[underline],
    underlineColor: describeColor(extra.underlineColor),
    blink: (fg & Fg.Blink) !== 0,
    inverse: (fg & Fg.Inverse) !== 0,
    invisible: (fg & Fg.Invisible) !== 0,
    strikethrough: (bg & Bg.Strikethrough) !== 0,
    overline: (bg & Bg.Overline) !== 0,
    link: extra.link || null,
  };
}
