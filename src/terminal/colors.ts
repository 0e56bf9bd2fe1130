import { Color, Fg } from "../screen/cell.js";
import { ColorSlot } from "../sequences/state.js";
import { type Theme, themes } from "./theme.js";

/** Every colour that a renderer needs, as 0xRRGGBB. */
export interface Colors {
  readonly palette: Int32Array;
  readonly foreground: number;
  readonly background: number;
  readonly cursor: number;
  /** An opaque background for selected cells. */
  readonly selection: number;
}

const CUBE_START = 16;
const GREY_START = 232;

export function toHexColor(rgb: number): string {
  return `#${(rgb & 0xffffff).toString(16).padStart(6, "0")}`;
}

function parseHexColor(name: string, color: string): number {
  if (typeof color !== "string" || !/^#([0-9a-f]{3}){1,2}$/i.test(color)) {
    throw new TypeError(`theme.${name} must be "#rgb" or "#rrggbb", not ${JSON.stringify(color)}`);
  }
  const digits = color.length === 4 ? color.replace(/\w/g, "$&$&") : color;
  return Number.parseInt(digits.slice(1), 16);
}

/** `share` of the way from one colour to the other. */
function blend(from: number, to: number, share: number): number {
  let rgb = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const start = (from >> shift) & 0xff;
    rgb |= Math.round(start + (((to >> shift) & 0xff) - start) * share) << shift;
  }
  return rgb;
}

/** xterm's colour cube and grey ramp. */
function extendedColor(index: number): number {
  if (index >= GREY_START) return (8 + (index - GREY_START) * 10) * 0x010101;
  const level = (divisor: number): number => {
    const step = Math.floor((index - CUBE_START) / divisor) % 6;
    return step === 0 ? 0 : 55 + step * 40;
  };
  return (level(36) << 16) | (level(6) << 8) | level(1);
}

/** A theme's colour for each `ColorSlot`. Throws for anything that is no theme. */
export function slotsOf(theme: Theme): Int32Array {
  if (typeof theme !== "object" || theme === null) throw new TypeError("theme must be an object");
  const foreground = parseHexColor("foreground", theme.foreground ?? themes.dark.foreground);
  const background = parseHexColor("background", theme.background ?? themes.dark.background);
  const slots = new Int32Array(ColorSlot.Limit).fill(foreground);
  for (let index = 0; index < ColorSlot.FirstSpecial; index++) {
    const color = index < CUBE_START ? (theme.colors?.[index] ?? themes.dark.colors[index]) : null;
    slots[index] = color === null ? extendedColor(index) : parseHexColor(`colors[${index}]`, color);
  }
  slots[ColorSlot.Background] = background;
  if (theme.cursor !== undefined) slots[ColorSlot.Cursor] = parseHexColor("cursor", theme.cursor);
  slots[ColorSlot.Selection] =
    theme.selection === undefined
      ? blend(background, foreground, 0.3)
      : parseHexColor("selection", theme.selection);
  return slots;
}

/** The theme's colours under those that the program set. */
export function combineColors(
  themeSlots: Int32Array,
  overrides: ReadonlyMap<number, number>,
  reversed: boolean,
): Colors {
  const slots = themeSlots.slice();
  for (const [slot, rgb] of overrides) slots[slot] = rgb;
  const foreground = slots[reversed ? ColorSlot.Background : ColorSlot.Foreground];
  const background = slots[reversed ? ColorSlot.Foreground : ColorSlot.Background];
  return {
    palette: slots.subarray(0, ColorSlot.FirstSpecial),
    foreground,
    background,
    cursor: reversed && !overrides.has(ColorSlot.Cursor) ? foreground : slots[ColorSlot.Cursor],
    selection: slots[ColorSlot.Selection],
  };
}

/** The colour in the low bits of a style word, or `fallback` for the default. */
export function resolveColor(color: number, fallback: number, colors: Colors): number {
  if (color & Color.Rgb) return color & 0xffffff;
  return color & Color.Palette ? colors.palette[color & 0xff] : fallback;
}

/** The background of a cell with these style words. */
export function backgroundOf(fg: number, bg: number, colors: Colors): number {
  return fg & Fg.Inverse
    ? resolveColor(fg, colors.foreground, colors)
    : resolveColor(bg, colors.background, colors);
}

/** The colour of the text of a cell with these style words. */
export function foregroundOf(fg: number, bg: number, colors: Colors): number {
  const color = backgroundOf(fg ^ Fg.Inverse, bg, colors);
  if (!(fg & (Fg.Dim | Fg.Invisible))) return color;
  return blend(color, backgroundOf(fg, bg, colors), fg & Fg.Invisible ? 1 : 0.4);
}
