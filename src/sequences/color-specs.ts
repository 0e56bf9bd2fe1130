import { levelsInSpace } from "./color-spaces.js";

/** The X11 colour names that scripts use most. */
const NAMES = new Map([
  ["black", 0x000000],
  ["white", 0xffffff],
  ["red", 0xff0000],
  ["green", 0x00ff00],
  ["blue", 0x0000ff],
  ["yellow", 0xffff00],
  ["cyan", 0x00ffff],
  ["magenta", 0xff00ff],
  ["gray", 0xbebebe],
  ["grey", 0xbebebe],
  ["orange", 0xffa500],
  ["purple", 0xa020f0],
  ["pink", 0xffc0cb],
  ["brown", 0xa52a2a],
]);

function toRgb(channels: number[]): number {
  return channels.reduce((rgb, channel) => (rgb << 8) | channel, 0);
}

/** Reads a colour as XParseColor does, to 0xRRGGBB. Null if it is none. */
export function parseColorSpec(spec: string): number | null {
  const text = spec.toLowerCase();

  // The digits of "#" are the high bits, so "#f00" is not full red. Those of "rgb:" are scaled.
  if (/^#([0-9a-f]{3}){1,4}$/.test(text)) {
    const size = (text.length - 1) / 3;
    const digits = [0, 1, 2].map((index) => text.slice(1 + index * size, 1 + (index + 1) * size));
    return toRgb(digits.map((channel) => Number.parseInt(`${channel}0`.slice(0, 2), 16)));
  }
  if (/^rgb:[0-9a-f]{1,4}(\/[0-9a-f]{1,4}){2}$/.test(text)) {
    const digits = text.slice(4).split("/");
    return toRgb(digits.map((channel) => Number.parseInt(channel.repeat(2).slice(0, 2), 16)));
  }
  const [, space, ...numbers] = /^([a-z]+):([^/]+)\/([^/]+)\/([^/]+)$/.exec(text) ?? [];
  if (!space) return NAMES.get(text) ?? null;
  const [first, second, third] = numbers.map(Number);
  const levels = levelsInSpace(space, [first, second, third]);
  return levels && toRgb(levels);
}

export function formatColorSpec(rgb: number): string {
  const digits = [16, 8, 0].map((shift) => ((rgb >> shift) & 0xff).toString(16).padStart(2, "0"));
  return `rgb:${digits.map((channel) => channel.repeat(2)).join("/")}`;
}
