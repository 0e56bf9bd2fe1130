import type { TextRange } from "../../terminal/index.js";

/** A marked stretch of text, such as a search match. The current one stands out. */
export interface Highlight extends TextRange {
  readonly current?: boolean;
}

export interface RendererSettings {
  /** A CSS font family list. The theme's fonts come before it. */
  readonly fontFamily?: string;
  /** In CSS pixels. */
  readonly fontSize?: number;
  /** A multiple of the font's own line height. */
  readonly lineHeight?: number;
  /** Canvas pixels per CSS pixel. With null it follows the display and the zoom. */
  readonly pixelRatio?: number | null;
  /** Without focus the cursor is a steady outline. */
  readonly focused?: boolean;
  /** Whether the cursor and text may blink. */
  readonly blink?: boolean;
  /** While paused, only `draw()` draws. */
  readonly paused?: boolean;
  /** Text to underline, such as the link under the pointer. */
  readonly link?: TextRange | null;
  /** In reading order and not overlapping, as `terminal.search()` returns them. */
  readonly highlights?: readonly Highlight[];
}

export type Settings = Required<RendererSettings>;

export const DEFAULT_SETTINGS: Settings = {
  fontFamily: 'ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono"',
  fontSize: 15,
  lineHeight: 1,
  pixelRatio: null,
  focused: true,
  blink: true,
  paused: false,
  link: null,
  highlights: [],
};

const MAXIMUMS = { fontSize: 256, lineHeight: 4, pixelRatio: 16 };

/** Lays `changes` over `settings`; undefined restores a default. Throws on a bad number. */
export function mergeSettings(settings: Settings, changes: RendererSettings): Settings {
  const merged: Record<string, unknown> = { ...settings };
  for (const [name, fallback] of Object.entries(DEFAULT_SETTINGS)) {
    if (name in changes) merged[name] = changes[name as keyof Settings] ?? fallback;
  }
  for (const [name, maximum] of Object.entries(MAXIMUMS)) {
    const value = merged[name];
    if (value !== null && !(typeof value === "number" && value > 0 && value <= maximum)) {
      throw new RangeError(`${name} must be a number above 0 and at most ${maximum}, not ${value}`);
    }
  }
  return merged as Settings;
}
