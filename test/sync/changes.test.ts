import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  isEndRange,
  isLocation,
  isRange,
  mergeChanges,
  mergeUpdates,
} from "../../src/sync/changes.js";

const LINES = 12;
/** One more than any change names, so that only an "end" reaches the last column. */
const COLS = 6;
const SEEDED = { seed: 4, numRuns: 1000 };

const cell = (line, col) => [line, col];
const range = (line, col, lastLine, lastCol) => [cell(line, col), cell(lastLine, lastCol)];
const toEnd = (line, col) => [cell(line, col), "end"];

const location = fc.tuple(fc.nat(7), fc.nat(COLS - 2));
const indexOf = ([line, col]) => line * COLS + (col === "end" ? COLS - 1 : col);
const ordered = fc
  .tuple(location, location)
  .map((ends) => ends.sort((a, b) => indexOf(a) - indexOf(b)));
const changes = fc.array(
  fc.oneof(
    { weight: 10, arbitrary: location },
    { weight: 2, arbitrary: ordered },
    { weight: 4, arbitrary: location.map(([line, col]) => range(line, col, line, "end")) },
    { weight: 1, arbitrary: ordered.map(([start, [line]]) => [start, [line, "end"]]) },
    { weight: 1, arbitrary: location.map((start) => [start, "end"]) },
  ),
  { maxLength: 6 },
);
const update = fc.record({
  cursor: fc.option(location, { freq: 2 }),
  insertion: fc.option(
    fc.tuple(fc.nat(7), fc.nat(2)).map(([from, more]) => ({ from, to: from + more })),
    { freq: 2 },
  ),
  changes: changes.map((list) => mergeChanges([], list)),
});

/** The first and last cell, numbered in reading order. */
function bounds(change) {
  if (isLocation(change)) return [indexOf(change), indexOf(change)];
  return [indexOf(change[0]), isEndRange(change) ? LINES * COLS - 1 : indexOf(change[1])];
}

function cellsOf(list) {
  const all = Array.from({ length: LINES * COLS }, (_, index) => index);
  return all.filter((index) => list.map(bounds).some(([from, to]) => from <= index && index <= to));
}

function expectCompact(list) {
  list.forEach((change, index) => {
    const [from, to] = bounds(change);
    expect(isLocation(change) || change[1][1] === "end" || from < to).toBe(true);
    if (index > 0) expect(to + 1).toBeLessThan(bounds(list[index - 1])[0]);
  });
}

test("exactly one guard holds for each form", () => {
  const forms = [cell(1, 2), range(1, 2, 3, 4), range(1, 2, 3, "end"), toEnd(1, 2)];
  expect(forms.map(isLocation)).toEqual([true, false, false, false]);
  expect(forms.map(isRange)).toEqual([false, true, true, false]);
  expect(forms.map(isEndRange)).toEqual([false, false, false, true]);
});

describe("mergeChanges", () => {
  test.each([
    [[cell(4, 7)], [cell(4, 8)], [range(4, 7, 4, 8)]],
    [[cell(4, 7)], [cell(4, 9)], [cell(4, 9), cell(4, 7)]],
    [[cell(4, 7)], [cell(5, 0)], [cell(5, 0), cell(4, 7)]],
    [[range(7, 3, 7, "end")], [cell(8, 0)], [range(7, 3, 8, 0)]],
    [[cell(9, 9), cell(1, 1)], [toEnd(2, 5)], [toEnd(2, 5), cell(1, 1)]],
    [[], [range(3, 3, 3, 3)], [cell(3, 3)]],
  ])("%j and %j give %j", (first, second, merged) => {
    expect(mergeChanges(first, second)).toEqual(merged);
  });

  test("lists just the cells of both: disjoint, compacted, last first", () => {
    fc.assert(
      fc.property(changes, changes, (a, b) => {
        const before = JSON.stringify([a, b]);
        const merged = mergeChanges(a, b);
        expect(cellsOf(merged)).toEqual(cellsOf([...a, ...b]));
        expectCompact(merged);
        expect(JSON.stringify([a, b])).toBe(before);
      }),
      SEEDED,
    );
  });

  test("is associative and commutative", () => {
    fc.assert(
      fc.property(changes, changes, changes, (a, b, c) => {
        expect(mergeChanges(mergeChanges(a, b), c)).toEqual(mergeChanges(a, mergeChanges(c, b)));
      }),
      SEEDED,
    );
  });

  test("takes a very long list", () => {
    const cells = Array.from({ length: 300_000 }, (_, col) => cell(0, (col * 7) % 300_000));
    expect(mergeChanges([], cells)).toEqual([range(0, 0, 0, 299_999)]);
  });

  test.each([[[range(2, 0, 1, 0)]], [[cell(1, -1)]], [[cell(1.5, 0)]], [[null]], [cell(4, 7)]])(
    "refuses %j",
    (list) => expect(() => mergeChanges([], list)).toThrow(/^Not a cell, nor a range/),
  );
});

describe("mergeUpdates", () => {
  const nothing = { cursor: null, insertion: null, changes: [] };
  const inserting = (from, to) => ({ ...nothing, insertion: { from, to } });

  test("keeps the last cursor that moved", () => {
    const moved = (line) => ({ ...nothing, cursor: cell(line, 0) });
    expect(mergeUpdates(moved(1), moved(2))).toEqual(moved(2));
    expect(mergeUpdates(moved(1), nothing)).toEqual(moved(1));
  });

  test.each([
    [inserting(3, 4), inserting(5, 5), { from: 3, to: 5 }],
    [inserting(3, 4), inserting(3, 3), { from: 3, to: 5 }],
    [inserting(3, 4), nothing, { from: 3, to: 4 }],
    [nothing, inserting(3, 4), { from: 3, to: 4 }],
  ])("joins insertions that touch", (earlier, later, insertion) => {
    expect(mergeUpdates(earlier, later).insertion).toEqual(insertion);
  });

  test("is associative, and its lists are compact", () => {
    fc.assert(
      fc.property(update, update, update, (a, b, c) => {
        const merged = mergeUpdates(mergeUpdates(a, b), c);
        expect(merged).toEqual(mergeUpdates(a, mergeUpdates(b, c)));
        expectCompact(merged.changes);
      }),
      SEEDED,
    );
  });

  test("loses no changed cell", () => {
    fc.assert(
      fc.property(update, update, (a, b) => {
        expect(cellsOf(mergeUpdates(a, b).changes)).toEqual(
          expect.arrayContaining(cellsOf([...a.changes, ...b.changes])),
        );
      }),
      SEEDED,
    );
  });

  test("brings a consumer that moves its lines to the same cells as the two updates do", () => {
    /** Opens the inserted lines, then takes the changed cells from `source`. */
    function apply(cells, { insertion, changes }, source) {
      const next = [...cells];
      if (insertion) {
        const blanks = Array((insertion.to - insertion.from + 1) * COLS).fill("");
        next.splice(insertion.from * COLS, 0, ...blanks);
      }
      for (const index of cellsOf(changes)) next[index] = source(index);
      return next.slice(0, LINES * COLS);
    }
    fc.assert(
      fc.property(update, update, (a, b) => {
        const start = Array.from({ length: LINES * COLS }, (_, index) => `old ${index}`);
        const middle = apply(start, a, (index) => `a ${index}`);
        const end = apply(middle, b, (index) => `b ${index}`);
        expect(apply(start, mergeUpdates(a, b), (index) => end[index])).toEqual(end);
      }),
      SEEDED,
    );
  });
});
