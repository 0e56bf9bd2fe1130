import { type Box, drawBoxCharacter } from "./box-drawing.js";
import type { Context } from "./font.js";

/** For U+2596 to U+259F, the quadrants that are filled; bit 0 is the top left. */
const QUADRANTS = [4, 8, 1, 13, 9, 7, 11, 2, 6, 14];

/** The place of each Braille dot in a grid two wide. */
const BRAILLE_DOTS = [0, 2, 4, 1, 3, 5, 6, 7];

/**
 * The Powerline separators from U+E0B0, in a unit square. Each is an outline and the corner that
 * closes it: the even character is filled, and the odd one after it is the outline alone.
 */
const SEPARATORS = [
  ["M0 0L1 .5L0 1", ""],
  ["M1 0L0 .5L1 1", ""],
  ["M0 0A1 .5 0 0 1 0 1", ""],
  ["M1 0A1 .5 0 0 0 1 1", ""],
  ["M0 0L1 1", "H0"],
  ["M1 0L0 1", "H1"],
  ["M1 0L0 1", "V0"],
  ["M0 0L1 1", "V0"],
];

/**
 * Draws the characters that must fill their cell exactly, which no font does at every size.
 * Returns false for any other character.
 */
export function drawShape(context: Context, box: Box, code: number): boolean {
  if (code >= 0x23ba && code <= 0x23bd) drawScanLine(context, box, code - 0x23ba);
  else if (code >= 0x2500 && code <= 0x257f) drawBoxCharacter(context, box, code);
  else if (code >= 0x2580 && code <= 0x259f) drawBlock(context, box, code);
  else if (code >= 0x2800 && code <= 0x28ff) drawBraille(context, box, code - 0x2800);
  else if (code >= 0xe0b0 && code <= 0xe0bf) drawSeparator(context, box, code - 0xe0b0);
  else if (code >= 0x1fb00 && code <= 0x1fb3b) drawSextant(context, box, code - 0x1fb00);
  else return false;
  return true;
}

function drawScanLine(context: Context, { width, height, stroke }: Box, index: number): void {
  // The middle one of the five lines is the box-drawing character.
  const position = (index < 2 ? index : index + 1) / 4;
  context.fillRect(0, Math.round((height - stroke) * position), width, stroke);
}

function drawBlock(context: Context, box: Box, code: number): void {
  if (code === 0x2580) fillPart(context, box, 0, 0, 1, 1 / 2);
  else if (code <= 0x2588) fillPart(context, box, 0, (0x2588 - code) / 8, 1, 1);
  else if (code <= 0x258f) fillPart(context, box, 0, 0, (0x2590 - code) / 8, 1);
  else if (code === 0x2590) fillPart(context, box, 1 / 2, 0, 1, 1);
  else if (code <= 0x2593) drawShade(context, box, (code - 0x2590) / 4);
  else if (code === 0x2594) fillPart(context, box, 0, 0, 1, 1 / 8);
  else if (code === 0x2595) fillPart(context, box, 7 / 8, 0, 1, 1);
  else drawMosaic(context, box, 2, QUADRANTS[code - 0x2596]);
}

function drawShade(context: Context, box: Box, opacity: number): void {
  context.globalAlpha = opacity;
  context.fillRect(0, 0, box.width, box.height);
  context.globalAlpha = 1;
}

function drawSextant(context: Context, box: Box, index: number): void {
  // Unicode leaves out the blank and the two half blocks, which it already had.
  drawMosaic(context, box, 3, index + 1 + Math.floor(index / 20));
}

/** Fills the parts of a grid two wide whose bits are set, in reading order. */
function drawMosaic(context: Context, box: Box, rows: number, bits: number): void {
  for (let part = 0; part < 2 * rows; part++) {
    if (!(bits & (1 << part))) continue;
    const [col, row] = [part & 1, part >> 1];
    fillPart(context, box, col / 2, row / rows, (col + 1) / 2, (row + 1) / rows);
  }
}

/** The edges are fractions of the box. They go to whole pixels, and leave at least one. */
function fillPart(
  context: Context,
  { width, height }: Box,
  left: number,
  top: number,
  right: number,
  bottom: number,
): void {
  const x = Math.min(Math.round(left * width), width - 1);
  const y = Math.min(Math.round(top * height), height - 1);
  context.fillRect(x, y, Math.round(right * width) - x || 1, Math.round(bottom * height) - y || 1);
}

function drawBraille(context: Context, { width, height }: Box, bits: number): void {
  const size = Math.max(1, Math.round(Math.min(width / 4, height / 8)));
  for (const [bit, place] of BRAILLE_DOTS.entries()) {
    if (!(bits & (1 << bit))) continue;
    const x = (((place & 1) + 0.5) * width) / 2 - size / 2;
    const y = (((place >> 1) + 0.5) * height) / 4 - size / 2;
    context.fillRect(Math.round(x), Math.round(y), size, size);
  }
}

function drawSeparator(context: Context, { width, height }: Box, index: number): void {
  const [outline, corner] = SEPARATORS[index >> 1];
  const isFilled = index % 2 === 0;
  const path = new Path2D();
  path.addPath(new Path2D(isFilled ? outline + corner : outline), { a: width, d: height });
  if (isFilled) context.fill(path);
  else context.stroke(path);
}
