import { expect, test } from "vitest";
import { place, replyTo, written } from "./terminal.js";

/** In these tables "^" stands for ESC, so that sequences can be read. */
export const escaped = (text) => text.replaceAll("^", "\x1b");

/** Each case is a name, the output, the rows joined by "|", and perhaps the cursor's row and column. */
export function screenCases(cols, rows, cases, prelude = "") {
  test.each(cases)("%s", (_name, output, expected, cursor = undefined) => {
    const terminal = written(cols, rows, escaped(prelude + output));
    expect(terminal.lines().join("|")).toBe(expected);
    if (cursor) expect(place(terminal)).toEqual(cursor);
  });
}

/** Each case is a name, the output, and all that an 80×24 terminal answers to it. */
export function replyCases(cases, options = {}) {
  test.each(cases)("%s", (_name, output, expected) => {
    expect(replyTo(written(80, 24, "", options), escaped(output))).toBe(escaped(expected));
  });
}
