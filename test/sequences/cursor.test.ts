import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { screenCases } from "../support/cases.js";
import { output, place, runs, written } from "../support/terminal.js";

describe("moves", () => {
  screenCases(6, 4, [
    ["CUP", "^[2;3Hx", "|  x||", [1, 3]],
    ["CUP takes 0 and nothing for 1", "^[3;3H^[0;Hx", "x|||", [0, 1]],
    ["CUP stops at the edges", "^[99;999Hx", "|||     x", [3, 5]],
    ["CUP with leading zeros and a third parameter", "^[0002;0003;9Hx", "|  x||"],
    ["relative moves", "^[2B^[3Ca^[A^[2Db", "|  b|   a|"],
    ["CNL and CPL", "ab^[2Ec^[Fd", "ab|d|c|"],
    ["CHA, VPA, HPR and VPR", "^[3G^[2da^[a^[eb", "|  a|    b|"],
    ["LF keeps the column", "a\nb", "a| b||"],
    ["LF returns in mode 20", "^[20ha\nb", "a|b||"],
    ["RI scrolls at the top", "a^Mb", " b|a||"],
  ]);
});

describe("wrapping", () => {
  screenCases(4, 3, [
    ["the last column waits to wrap", "abcd", "abcd||", [0, 3]],
    ["CR ends the wait", "abcd\rx", "xbcd||"],
    ["SGR does not", "abcd^[1mx", "abcd|x|"],
    ["BS leaves the last column", "abcd\bx", "abxd||"],
    ["without autowrap the last column is overwritten", "^[?7labcdef", "abcf||"],
    ["DECRC brings the wait back", "abcd^7^[3H^8x", "abcd|x|"],
    ["leaving the cleared alternate screen ends it", "^[?1047habcd^[?1047lx", "   x||"],
    ["BS stops at the left edge", "abcde\b\bx", "abcd|x|"],
    ["reverse wrap goes to the row above", "^[?45habcde\b\bx", "abcx|e|"],
  ]);
});

describe("margins", () => {
  screenCases(6, 4, [
    ["LF scrolls only the region", "a\r\nb\r\nc\r\nd^[2;3r^[3H\nx", "a|c|x|d"],
    ["CUD stops at the bottom margin", "^[1;2r^[9Bx", "|x||"],
    ["a region of one row is ignored", "ab^[2;2rc", "abc|||"],
    ["origin mode counts from the margins", "^[?69h^[2;3r^[3;4s^[?6h^[9;9Hx^[Hy", "|  y|   x|"],
    ["text wraps between side margins", "^[?69h^[2;4s^[1;2Habcde", " abc| de||"],
    ["only those columns scroll", "abcdef^[?69h^[2;4s^[S", "a   ef|||"],
    ["CSI s saves the cursor without mode 69", "a^[s^[3H^[ub", "ab|||"],
  ]);
});

describe("tabs", () => {
  screenCases(20, 1, [
    ["stops every eight columns, and the last", "\ta\tb\t\tc", "        a       b  c"],
    ["HTS and TBC", "^[3g^[4G^H\r\ta\tb", "   a               b"],
    ["CHT and CBT", "^[2Ia^[2Zb", "        b       a"],
    ["a tab erases nothing", "0123456789\r\tx", "01234567x9"],
  ]);
});

describe("rows of double width", () => {
  screenCases(8, 2, [
    ["text wraps at the middle", "^#6abcde", "abcd|e"],
    ["CUP stops there", "^#6^[1;8H", "|", [0, 3]],
    ["CUF stops there", "^#6^[9C", "|", [0, 3]],
    ["a tab stops there", "^#6\t", "|", [0, 3]],
    ["a cursor that comes from another row writes there", "^#6^[2;7H^[Ax", "   x|"],
  ]);
});

test("each screen has its own saved cursor, with its style and character sets", () => {
  const terminal = written(6, 3, "\x1b[2;2H\x1b[1m\x1b(0\x1b7\x1b[m\x1b(B");
  terminal.write("\x1b[?47h\x1b[3;3H\x1b7\x1b[?47l\x1b8q");
  expect(terminal.cell(1, 1)).toMatchObject({ text: "─", bold: true });
});

test.each([
  [0, "block", true],
  [2, "block", false],
  [3, "underline", true],
  [6, "bar", false],
])("DECSCUSR %i", (style, shape, blink) => {
  expect(written(2, 2, `\x1b[4 q\x1b[${style} q`).cursor).toMatchObject({ shape, blink });
});

test("CUP, which has a fast path, goes where HVP does", () => {
  const number = fc.oneof(fc.nat(9), fc.constant(""));
  fc.assert(
    fc.property(output(12), fc.array(number, { maxLength: 3 }), (before, numbers) => {
      const [cup, hvp] = ["H", "f"].map((final) =>
        written(6, 4, `${before}\x1b[${numbers.join(";")}${final}\0\0\0`),
      );
      expect(place(cup)).toEqual(place(hvp));
      expect(cup.snapshot()).toEqual(hvp.snapshot());
    }),
    runs(1000),
  );
});
