import type { Row } from "./row.js";

/** The rows `[top, bottom)` moved up by `count` within those bounds, or down if it is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly count: number;
}

/** The scroll that explains the most rows between two lists of frozen rows, if any moved. */
export function findScroll(before: readonly Row[], after: readonly Row[]): Scroll | null {
  let best: Scroll | null = null;
  let bestLength = 0;
  for (let row = 0; row < after.length; row++) {
    const source = after[row] === before[row] ? -1 : before.indexOf(after[row]);
    if (source < 0) continue;
    let length = 1;
    while (row + length < after.length && after[row + length] === before[source + length]) length++;
    if (length > bestLength) {
      bestLength = length;
      best = {
        top: Math.min(row, source),
        bottom: Math.max(row, source) + length,
        count: source - row,
      };
    }
    row += length - 1;
  }
  return best;
}

/** Where the row that is at `row` after the scroll was before it, or -1 if the scroll opened it. */
export function sourceOf(row: number, scroll: Scroll | null): number {
  if (!scroll || row < scroll.top || row >= scroll.bottom) return row;
  const source = row + scroll.count;
  return source < scroll.top || source >= scroll.bottom ? -1 : source;
}
