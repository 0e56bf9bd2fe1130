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

// The same loop twice, because a JIT compiles each for the one pair of array types that it sees.

/** From input to cells. */
export let copyAsciiIn: BulkCopy = (source, from, to, target, at, lowest) => {
  const shift = at - from;
  let index = from;
  for (; index < to; index++) {
    const value = source[index];
    if (value < lowest || value >= 0x7f) break;
    target[index + shift] = value;
  }
  return index - from;
};

/** From cells to scrollback. */
export let copyAsciiOut: BulkCopy = (source, from, to, target, at, lowest) => {
  const shift = at - from;
  let index = from;
  for (; index < to; index++) {
    const value = source[index];
    if (value < lowest || value >= 0x7f) break;
    target[index + shift] = value;
  }
  return index - from;
};

/** Lets a host with no JIT supply the copy as native code. */
export function setBulkCopy(copy: BulkCopy): void {
  copyAsciiIn = copy;
  copyAsciiOut = copy;
}
