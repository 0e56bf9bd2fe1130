import { useBuiltInMethods } from "./words.js";

type Words = Uint8Array | Int32Array;

/**
 * Copies `source[from..to)` to `target[at..]` while `lowest <= value < 0x7f`,
 * and returns how many values it copied.
 */
export type BulkCopy = (
  source: Words,
  from: number,
  to: number,
  target: Words,
  at: number,
  lowest: number,
) => number;

// One function for each direction, because a JIT compiles each for the array types that it sees.

/** From input to cells, four a turn for the reason given in words.ts. */
export let copyAsciiIn: BulkCopy = (source, from, to, target, at) => {
  let index = from | 0;
  let next = at | 0;
  for (; index + 4 <= to; index += 4, next += 4) {
    const first = source[index];
    if (first < 0x20 || first >= 0x7f) return index - from;
    target[next] = first;
    const second = source[index + 1];
    if (second < 0x20 || second >= 0x7f) return index + 1 - from;
    target[next + 1] = second;
    const third = source[index + 2];
    if (third < 0x20 || third >= 0x7f) return index + 2 - from;
    target[next + 2] = third;
    const fourth = source[index + 3];
    if (fourth < 0x20 || fourth >= 0x7f) return index + 3 - from;
    target[next + 3] = fourth;
  }
  while (index < to && source[index] >= 0x20 && source[index] < 0x7f)
    target[next++] = source[index++];
  return index - from;
};

/** From cells to scrollback, four at a time. No cell holds 0x7f, so one test serves all four. */
export let copyAsciiOut: BulkCopy = (source, from, to, target, at) => {
  let index = from | 0;
  let next = at | 0;
  for (; index + 4 <= to; index += 4, next += 4) {
    const first = source[index];
    const second = source[index + 1];
    const third = source[index + 2];
    const fourth = source[index + 3];
    if ((first | second | third | fourth) > 0x7f) break;
    target[next] = first;
    target[next + 1] = second;
    target[next + 2] = third;
    target[next + 3] = fourth;
  }
  while (index < to && source[index] < 0x7f) target[next++] = source[index++];
  return index - from;
};

/**
 * From input to scrollback. One test finds the first of four bytes that is not printable, which
 * saves the branches that text makes unpredictable. It may copy three bytes more than it counts.
 */
export let copyAsciiThrough: BulkCopy = (source, from, to, target, at) => {
  let index = from | 0;
  let next = at | 0;
  for (; index + 4 <= to; index += 4, next += 4) {
    const first = source[index];
    const second = source[index + 1];
    const third = source[index + 2];
    const fourth = source[index + 3];
    const word = first | (second << 8) | (third << 16) | (fourth << 24);
    target[next] = first;
    target[next + 1] = second;
    target[next + 2] = third;
    target[next + 3] = fourth;
    const outside = ((word - 0x20202020) | (word + 0x01010101) | word) & 0x80808080;
    if (outside !== 0) return index - from + ((31 - Math.clz32(outside & -outside)) >> 3);
  }
  while (index < to && source[index] >= 0x20 && source[index] < 0x7f) {
    target[next++] = source[index++];
  }
  return index - from;
};

/** Lets a host with no JIT supply the copy as native code. */
export function setBulkCopy(copy: BulkCopy): void {
  copyAsciiIn = copy;
  copyAsciiOut = copy;
  copyAsciiThrough = copy;
  useBuiltInMethods();
}
