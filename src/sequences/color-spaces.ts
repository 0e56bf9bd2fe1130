// X11's device-independent colours, as Xlib shows them on a display that has no profile of its own.
// The constants of that display were measured from Xlib's answers.

type Triple = readonly [number, number, number];

const WHITE: Triple = [0.949664, 1, 1.40604];
const XYZ_TO_INTENSITIES: readonly Triple[] = [
  [3.483405, -1.521764, -0.559231],
  [-1.071527, 1.965938, 0.036737],
  [0.063512, -0.200205, 0.810709],
];

/** Red, green and blue: the last level that gives no light, and a polynomial for those above it. */
const RESPONSES = [
  { dark: 9, terms: [-0.356279, 1.157905, 0.197431, 0.000439, 0.000565] },
  { dark: 19, terms: [-0.865518, 1.748654, 0.11695, 0.000628, -0.00072] },
  { dark: 14, terms: [-0.834838, 1.731701, 0.101929, 0.000571, 0.000634] },
];

const WHITE_SCALE = WHITE[0] + 15 * WHITE[1] + 3 * WHITE[2];
const WHITE_U = (4 * WHITE[0]) / WHITE_SCALE;
const WHITE_V = (9 * WHITE[1]) / WHITE_SCALE;
/** TekHVC's hues count from its best red. */
const HUE_ZERO = Math.atan2(0.4931 - WHITE_V, 0.7127 - WHITE_U);

/** Below this lightness the CIE's formulas are linear. */
const DARK = 8;
/** A colour that is brought into the gamut ends just inside it. */
const FAINTEST = 1e-6;

/** The level from 0 to 255 at which a channel comes nearest to an intensity. */
function levelOf(intensity: number, channel: number): number {
  if (intensity <= 0) return 0;
  const { dark, terms } = RESPONSES[channel];
  const lightAt = (level: number): number =>
    level === dark ? 0 : terms.reduce((sum, term) => (sum * level) / 255 + term);
  let level = dark;
  while (level < 255 && lightAt(level) + lightAt(level + 1) < 2 * intensity) level++;
  return level;
}

/** A colour that the display cannot show keeps its hue and luminance, and loses saturation. */
function fromXyz(x: number, y: number, z: number): number[] {
  const intensities = XYZ_TO_INTENSITIES.map((row) => row[0] * x + row[1] * y + row[2] * z);
  const shares = intensities.map(
    (value) => (value > y ? 1 - y : y - FAINTEST) / Math.abs(value - y),
  );
  const share = y > 0 && y < 1 ? Math.min(1, ...shares) : 0;
  return y >= 0 && y <= 1 ? intensities.map((value) => Math.min(y + (value - y) * share, 1)) : [];
}

function fromUvY(u: number, v: number, y: number): number[] {
  return fromXyz((y * 9 * u) / (4 * v), y, (y * (12 - 3 * u - 20 * v)) / (4 * v));
}

/** `u` and `v` are distances from white, multiplied by the lightness. */
function fromLightness(lightness: number, u: number, v: number): number[] {
  if (lightness === 0) return [0, 0, 0];
  const y = lightness < DARK ? lightness / 903.29 : ((lightness + 16) / 116) ** 3;
  return fromUvY(WHITE_U + u / lightness, WHITE_V + v / lightness, y);
}

/** Xlib takes a*, b*, u* and v* in hundredths of the CIE's scale, and so a dark L* of CIELab too. */
function fromLab(lightness: number, a: number, b: number): number[] {
  const isDark = lightness < DARK;
  const y = isDark ? lightness / 9.03292 : (lightness + 16) / 116;
  const xyz = isDark
    ? [y + a / 3893.5, y, y - b / 1557.4]
    : [y + a / 5, y, y - b / 2].map((root) => root ** 3);
  return fromXyz(xyz[0] * WHITE[0], xyz[1], xyz[2] * WHITE[2]);
}

function fromHvc(hue: number, value: number, chroma: number): number[] {
  const angle = HUE_ZERO + (hue * Math.PI) / 180;
  const distance = chroma / 7.50725;
  return fromLightness(value, Math.cos(angle) * distance, Math.sin(angle) * distance);
}

/** Each gives the intensities of red, green and blue, or none for values out of its range. */
const SPACES = new Map<string, (first: number, second: number, third: number) => number[]>([
  ["rgbi", (red, green, blue) => [red, green, blue]],
  ["ciexyz", fromXyz],
  ["cieuvy", fromUvY],
  ["ciexyy", (x, y, light) => fromXyz((light * x) / y, light, (light * (1 - x - y)) / y)],
  ["cielab", fromLab],
  ["cieluv", (lightness, u, v) => fromLightness(lightness, u / 0.13, v / 0.13)],
  ["tekhvc", fromHvc],
]);

/** The levels of red, green and blue for a colour in a space, named in lower case. Null if it is none. */
export function levelsInSpace(space: string, values: Triple): number[] | null {
  const intensities = SPACES.get(space)?.(...values) ?? [];
  const isColor = intensities.length > 0 && intensities.every((value) => value >= 0 && value <= 1);
  return isColor ? intensities.map(levelOf) : null;
}
