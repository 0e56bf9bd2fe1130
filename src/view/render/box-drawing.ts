import type { Context } from "./font.js";

/** The area that a shape fills, from the origin, and the thickness of a light line. */
export interface Box {
  readonly width: number;
  readonly height: number;
  readonly stroke: number;
}

enum Arm {
  None,
  Light,
  Heavy,
  Double,
}

/** For each character from U+2500, the `Arm` that points up, right, down and left. */
const ARMS = `
0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0110 0210 0120 0220
0011 0012 0021 0022 1100 1200 2100 2200 1001 1002 2001 2002 1110 1210 2110 1120
2120 2210 1220 2220 1011 1012 2011 1021 2021 2012 1022 2022 0111 0112 0211 0212
0121 0122 0221 0222 1101 1102 1201 1202 2101 2102 2201 2202 1111 1112 1211 1212
2111 1121 2121 2112 2211 1122 1221 2212 1222 2122 2221 2222 0101 0202 1010 2020
0303 3030 0310 0130 0330 0013 0031 0033 1300 3100 3300 1003 3001 3003 1310 3130
3330 1013 3031 3033 0313 0131 0333 1303 3101 3303 1313 3131 3333 0110 0011 1001
1100 0000 0000 0000 0001 1000 0100 0010 0002 2000 0200 0020 0201 1020 0102 2010`
  .trim()
  .split(/\s/);

/** Draws a character from U+2500 to U+257F so that its lines meet those of its neighbours. */
export function drawBoxCharacter(context: Context, box: Box, code: number): void {
  const arms = Array.from(ARMS[code - 0x2500], Number);
  if (code >= 0x256d && code <= 0x2570) drawRoundCorner(context, box, arms);
  else if (code >= 0x2571 && code <= 0x2573) drawDiagonals(context, box, code - 0x2570);
  else drawArms(context, box, arms);

  const isVertical = arms[0] !== Arm.None;
  if (code >= 0x2504 && code <= 0x250b) cutDashes(context, box, isVertical, code < 0x2508 ? 3 : 4);
  if (code >= 0x254c && code <= 0x254f) cutDashes(context, box, isVertical, 2);
}

/** Where a line of this thickness starts when it is centred on whole pixels. */
function centred(length: number, thickness: number): number {
  return Math.floor((length - thickness) / 2);
}

function drawArms(context: Context, box: Box, arms: Arm[]): void {
  const { stroke } = box;
  const thicknesses = [0, stroke, stroke + 2 * Math.ceil(stroke / 2), 3 * stroke];
  const crossing = (side: number) => [arms[(side + 1) % 4], arms[(side + 3) % 4]];
  const widestCrossing = (side: number) => thicknesses[Math.max(...crossing(side))];

  // A double line is a wide one with its middle cut out, which leaves every junction open.
  const doubles = [0, 1, 2, 3].filter((side) => arms[side] === Arm.Double);
  for (const side of doubles) {
    context.fillRect(...armRect(box, side, 3 * stroke, widestCrossing(side)));
  }
  for (const side of doubles) context.clearRect(...armRect(box, side, stroke, stroke));

  for (const [side, arm] of arms.entries()) {
    if (arm === Arm.None || arm === Arm.Double) continue;
    const endsAtDouble = !arms[(side + 2) % 4] && crossing(side).every((it) => it === Arm.Double);
    const reach = endsAtDouble ? -stroke : widestCrossing(side);
    context.fillRect(...armRect(box, side, thicknesses[arm], reach));
  }
}

/** An arm from one side of the box to the far edge of a centred line that is `reach` thick. */
function armRect(
  { width, height }: Box,
  side: number,
  thickness: number,
  reach: number,
): [x: number, y: number, width: number, height: number] {
  const isVertical = side % 2 === 0;
  const length = isVertical ? height : width;
  const near = centred(length, reach);
  const [from, to] = side === 0 || side === 3 ? [0, near + reach] : [near, length];
  return isVertical
    ? [centred(width, thickness), from, thickness, to - from]
    : [from, centred(height, thickness), to - from, thickness];
}

function cutDashes(context: Context, box: Box, isVertical: boolean, count: number): void {
  const period = (isVertical ? box.height : box.width) / count;
  const gap = Math.max(1, Math.round(period / 3));
  for (let dash = 1; dash <= count; dash++) {
    const at = Math.round(dash * period) - gap;
    if (isVertical) context.clearRect(0, at, box.width, gap);
    else context.clearRect(at, 0, gap, box.height);
  }
}

function drawRoundCorner(context: Context, { width, height, stroke }: Box, arms: Arm[]): void {
  const x = centred(width, stroke) + stroke / 2;
  const y = centred(height, stroke) + stroke / 2;
  const endX = arms[1] ? width : 0;
  context.beginPath();
  context.moveTo(x, arms[0] ? 0 : height);
  context.arcTo(x, y, endX, y, Math.max(0, Math.min(x, y) - 1));
  context.lineTo(endX, y);
  context.stroke();
}

/** Bit 0 of `which` is the rising diagonal, and bit 1 the falling one. */
function drawDiagonals(context: Context, { width, height }: Box, which: number): void {
  if (which & 1) context.stroke(new Path2D(`M0 ${height}L${width} 0`));
  if (which & 2) context.stroke(new Path2D(`M0 0L${width} ${height}`));
}
