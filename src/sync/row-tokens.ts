import { Bg, Color } from "../screen/cell.js";

/** A row is sent as numbers that turn a base row into it. docs/protocol.md describes each. */
export enum Token {
  EndKeep,
  EndErase,
  Flags,
  Skip,
  Blanks,
  Repeat,
  Padding,
  Join,
  Plain,
  Foreground,
  Background,
  Attributes,
  Extra,
  Pixels,
  /** From here on a token is a narrow character. */
  Narrow = 0x20,
  /** From here on it is a wide one, plus this. */
  Wide = 0x110000,
}

enum Attributes {
  /** Where they begin in both style words. */
  Shift = 25,
  ForegroundBits = 7,
}

export const MAX_ATTRIBUTES = (1 << 13) - 1;

/** The attribute bits of both style words as one number. */
export function packAttributes(fg: number, bg: number): number {
  const ofBackground = (bg & ~Bg.Extra) >>> Attributes.Shift;
  return (fg >>> Attributes.Shift) | (ofBackground << Attributes.ForegroundBits);
}

export function unpackAttributes(style: { fg: number; bg: number }, packed: number): void {
  const ofBackground = (packed >> Attributes.ForegroundBits) << Attributes.Shift;
  style.fg = (style.fg & Color.Mask) | (packed << Attributes.Shift);
  style.bg = (style.bg & (Color.Mask | Bg.Extra)) | (ofBackground & ~Bg.Extra);
}
