/** A cell. Its line counts from the first line that the terminal ever had. */
export type Location = readonly [line: number, col: number];

/** Cells in reading order, inclusive: up to a cell, or to the end of a line. It may span lines. */
export type RangeChange =
  readonly [Location, Location] | readonly [Location, readonly [number, "end"]];

/** The cells from one to the end of the console. */
export type EndRangeChange = readonly [Location, "end"];

export type Change = Location | RangeChange | EndRangeChange;

export interface Update {
  /** Where the cursor is now, or null if it did not move. */
  cursor: Location | null;
  /** The inserted lines, inclusive. */
  insertion: { from: number; to: number } | null;
  /** Disjoint, compacted, last first. */
  changes: Change[];
}

/** A change with an exclusive end. The end of a line is column 0 of the next, so the two touch. */
interface Span {
  readonly start: Location;
  end: Location;
}

const END_OF_CONSOLE: Location = [Number.MAX_SAFE_INTEGER, 0];

export function isLocation(change: Change): change is Location {
  return typeof change[0] === "number";
}

export function isRange(change: Change): change is RangeChange {
  return Array.isArray(change[1]);
}

export function isEndRange(change: Change): change is EndRangeChange {
  return change[1] === "end";
}

/** The cells of both lists as a new one: disjoint, compacted, last first. Any order will do. */
export function mergeChanges(changes: readonly Change[], more: readonly Change[]): Change[] {
  const spans = [...changes, ...more].map(toSpan).sort((a, b) => compare(a.start, b.start));
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (!last || compare(span.start, last.end) > 0) joined.push(span);
    else if (compare(span.end, last.end) > 0) last.end = span.end;
  }
  return joined.reverse().map(toChange);
}

/**
 * One update with the effect of both.
 *
 * A later insertion moves the lines that the earlier update speaks of, so everything from the
 * insertion on is listed as changed. The result is then right for a consumer that moves its lines
 * and for one that does not. Two insertions become one that starts at the upper and is as tall as
 * both, which is exact if they touch.
 */
export function mergeUpdates(earlier: Update, later: Update): Update {
  const insertion = mergeInsertions(earlier.insertion, later.insertion);
  const moved: Change[] = insertion && later.insertion ? [[[insertion.from, 0], "end"]] : [];
  return {
    cursor: later.cursor ?? earlier.cursor,
    insertion,
    changes: mergeChanges(earlier.changes, [...later.changes, ...moved]),
  };
}

function mergeInsertions(a: Update["insertion"], b: Update["insertion"]): Update["insertion"] {
  if (!a || !b) return a ?? b;
  const from = Math.min(a.from, b.from);
  const count = a.to - a.from + 1 + (b.to - b.from + 1);
  return { from, to: from + count - 1 };
}

function compare(a: Location, b: Location): number {
  return a[0] - b[0] || a[1] - b[1];
}

function toSpan(change: Change): Span {
  if (isPair(change)) {
    const [start, last] = isLocation(change) ? [change, change] : change;
    if (isPair(start) && (last === "end" || isPair(last))) {
      const end = last === "end" ? END_OF_CONSOLE : after(last);
      if (isWhole(start) && isWhole(end) && compare(start, end) < 0) return { start, end };
    }
  }
  throw new TypeError(`Not a cell, nor a range in reading order: ${JSON.stringify(change)}`);
}

function isPair(value: unknown): boolean {
  return Array.isArray(value) && value.length === 2;
}

function after([line, col]: RangeChange[1]): Location {
  return col === "end" ? [line + 1, 0] : [line, col + 1];
}

function isWhole([line, col]: Location): boolean {
  return Number.isInteger(line) && Number.isInteger(col) && col >= 0;
}

function toChange({ start: [line, col], end }: Span): Change {
  const start: Location = [line, col];
  if (end === END_OF_CONSOLE) return [start, "end"];
  if (end[1] === 0) return [start, [end[0] - 1, "end"]];
  const last: Location = [end[0], end[1] - 1];
  return compare(start, last) === 0 ? start : [start, last];
}
