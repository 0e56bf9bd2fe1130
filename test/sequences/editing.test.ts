import { describe, expect, test } from "vitest";
import { escaped, screenCases } from "../support/cases.js";
import { written } from "../support/terminal.js";

const FILLED = "abcde\r\nfghij\r\nklmno^[2;3H";

describe("from the middle of a full screen", () => {
  screenCases(
    5,
    3,
    [
      ["EL 0", "^[K", "abcde|fg|klmno", [1, 2]],
      ["EL 1", "^[1K", "abcde|   ij|klmno"],
      ["EL 2", "^[2K", "abcde||klmno"],
      ["ED 0", "^[J", "abcde|fg|"],
      ["ED 1", "^[1J", "|   ij|klmno"],
      ["ED 2", "^[2J", "||", [1, 2]],
      ["ECH", "^[2X", "abcde|fg  j|klmno"],
      ["ICH", "^[2@", "abcde|fg  h|klmno"],
      ["DCH", "^[2P", "abcde|fgj|klmno"],
      ["IL", "^[L", "abcde||fghij", [1, 0]],
      ["DL", "^[M", "abcde|klmno|", [1, 0]],
      ["SU", "^[S", "fghij|klmno|", [1, 2]],
      ["SD", "^[T", "|abcde|fghij"],
      ["SL", "^[2 @", "cde|hij|mno"],
      ["SR", "^[2 A", "  abc|  fgh|  klm"],
      ["DECIC", "^['}", "ab cd|fg hi|kl mn"],
      ["DECDC", "^['~", "abde|fgij|klno"],
      ["insert mode", "^[4hxy", "abcde|fgxyh|klmno"],
      ["REP", "x^[3b", "abcde|fgxxx|xlmno"],
      ["DECALN", "^#8", "EEEEE|EEEEE|EEEEE", [0, 0]],
      ["DECFRA", "^[42;1;2;2;3$x", "a**de|f**ij|klmno", [1, 2]],
      ["DECERA", "^[2;2;9;3$z", "abcde|f  ij|k  no"],
      ["DECERA beyond the edge", "^[4;1;9;9$z^[1;6;9;9$z", "abcde|fghij|klmno"],
      ["DECCRA onto itself", "^[1;1;2;3;1;2;2$v", "abcde|fabcj|kfgho"],
      ["DECCRA beyond the edge", "^[1;1;2;3;1;1;7$v^[1;1;2;3;1;7;1$v", "abcde|fghij|klmno"],
      ["a VT220 has no rectangles", '^[62"p^[$z', "abcde|fghij|klmno"],
    ],
    FILLED,
  );
});

describe("protected cells", () => {
  screenCases(5, 1, [
    ["DECSEL spares DECSCA's", 'a^[1"qb^["qc^[?2K', " b"],
    ["DECSERA spares them", 'a^[1"qb^["qc^[${', " b"],
    ["EL does not", 'a^[1"qb^["qc^[2K', ""],
    ["EL spares SPA's", "a^Vb^Wc^[2K", " b"],
  ]);
});

describe("half of a wide character is never left", () => {
  screenCases(
    6,
    1,
    [
      ["by writing over its first half", "^[2Gx", "ax 界"],
      ["by writing over its second", "^[3Gx", "a x界"],
      ["by writing across two", "^[3G字", "a 字"],
      ["by erasing", "^[3G^[X", "a  界"],
      ["by deleting", "^[2G^[P", "a 界"],
      ["by pushing it off the row", "\r^[2@", "  a世"],
    ],
    "a世界",
  );
});

describe("character sets", () => {
  screenCases(8, 1, [
    ["line drawing", "^(0lqk^(Bq", "┌─┐q"],
    ["SO and SI", "^)0q\x0eq\x0fq", "q─q"],
    ["a set of 96 has a character for the space", "^.A^N ^N!", "\xa0¡"],
    ["a single shift", "^*0^Nqq", "─q"],
    ["national sets need mode 42", "^(K[^[?42h^(K[", "[Ä"],
  ]);
});

describe("clusters", () => {
  screenCases(6, 1, [
    ["marks join their letter", "e\u0301\u0308x", "e\u0301\u0308x", [0, 2]],
    ["a joined emoji is two columns", "👩‍💻", "👩‍💻", [0, 2]],
    ["U+FE0F widens", "❤️", "❤️", [0, 2]],
    ["without mode 2027 each emoji has its own cells", "^[?2027l👩‍💻", "👩‍💻", [0, 4]],
    ["a cluster keeps 32 code points", `e${"\u0301".repeat(99)}x`, `e${"\u0301".repeat(31)}x`],
  ]);
});

describe("other screens and modes", () => {
  screenCases(5, 2, [
    ["1049 clears the alternate screen", "^[?47hx^[?47la^[?1049h", "|"],
    ["and brings the primary one back", "a^[?1049h\r\nb^[?1049lc", "ac|"],
    ["VT52", '^[?2l^Y!"a^Hb^<^[Cc', "b c|  a"],
    ["what is meant for the printer is not shown", "a^[5ib^[4ic", "ac|"],
    ["RIS", "a^[?7l^(0^[1;2r^cqqqqqq", "qqqqq|q"],
    ["DECSTR keeps the text", "a^[4h^(0^[!p\rq", "q|"],
  ]);
});

test("erasing leaves the background colour, and nothing else of the style", () => {
  const cell = written(3, 2, "\x1b[1;4;31;44m\x1b[2J").cell(1, 2);
  expect(cell).toMatchObject({ bg: 4, fg: null, bold: false, underline: false });
});

test("ED 3 drops the scrollback and nothing else", () => {
  expect(written(3, 2, "a\r\nb\r\nc\x1b[3J").copyAll()).toBe("b\nc");
});

test("DECCARA changes the text between its corners, or with DECSACE the rectangle", () => {
  const boldCells = (output) => {
    const terminal = written(3, 2, escaped(`abcdef${output}^[1;2;2;2;1$r`));
    return [0, 1, 2, 3, 4, 5].filter((at) => terminal.cell(Math.floor(at / 3), at % 3).bold);
  };
  expect(boldCells("")).toEqual([1, 2, 3, 4]);
  expect(boldCells("^[2*x")).toEqual([1, 4]);
});

test("DECRARA 0 reverses DEC's four attributes, and hides nothing", () => {
  const cell = written(3, 1, "\x1b[1;4ma\x1b[1;1;1;1;0$t").cell(0, 0);
  const reversed = { bold: false, underline: false, blink: true, inverse: true };
  expect(cell).toMatchObject({ ...reversed, invisible: false });
});

test.each(["x", "界"])("a huge REP of %s ends on the screen that all of it would", (character) => {
  const repeated = written(7, 3, `ab${character}\x1b[60000b!`);
  expect(repeated.lines()).toEqual(written(7, 3, `ab${character.repeat(60_001)}!`).lines());
  expect(repeated.scrollbackLength).toBeLessThan(1000);
});
