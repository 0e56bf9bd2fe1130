import type { Scroll } from "../../screen/find-scroll.js";
import type { Atlas } from "./atlas.js";

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** The words that describe a cell to a painter. Colours are 0xRRGGBB. */
export enum Word {
  /** A `Tile`. */
  Glyph,
  Foreground,
  /** The colour, and in the top byte the cursor's `Mark`. */
  Background,
  /** The colour, and in the top byte the underline's `Mark`. */
  Underline,
  Count,
}

export const MARK_SHIFT = 24;
export const RGB = 0xffffff;

/** The columns from `from` up to `to` in a row of the canvas. */
export interface Span {
  readonly row: number;
  readonly from: number;
  readonly to: number;
}

/** What the canvas must show, with every style already resolved to tiles and colours. */
export interface Cells {
  readonly cols: number;
  readonly rows: number;
  readonly words: Int32Array;
  readonly atlas: Atlas;
  readonly cursorColor: number;
}

/**
 * Turns cells into pixels. Every painter lays down, in this order: the background, the underline,
 * the glyph, ink spilled from the left and from the right, and the cursor.
 */
export interface Painter {
  readonly backend: "webgl" | "2d";
  /** Applies the scroll, then paints the spans. Returns false if this painter cannot go on. */
  paint(cells: Cells, spans: readonly Span[], scroll: Scroll | null): boolean;
  dispose(): void;
}

/** The rows that survive a scroll: where they start before and after it, and how many they are. */
export function movedRows({ top, bottom, count }: Scroll) {
  return {
    from: top + Math.max(count, 0),
    to: top + Math.max(-count, 0),
    length: bottom - top - Math.abs(count),
  };
}

/** Applies a scroll to an array that has `stride` items for each row. */
export function moveRows(items: Int32Array, stride: number, scroll: Scroll): void {
  const { from, to, length } = movedRows(scroll);
  items.copyWithin(to * stride, from * stride, (from + length) * stride);
}
