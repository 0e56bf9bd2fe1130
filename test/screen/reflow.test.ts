import fc from "fast-check";
import { expect, test } from "vitest";
import { place, runs, shown, written } from "../support/terminal.js";

const piece = fc.constantFrom(
  ...["a", "word ", "界", "e\u0301", "👩‍💻", "\t", "\r\n", "\r\n", "\x1b[31m", "\x1b[m", "\x1b[3C"],
  "\x1b]8;;https://a.example\x07L\x1b]8;;\x07",
);
const text = fc.array(piece, { maxLength: 60, size: "max" }).map((pieces) => pieces.join(""));
const width = fc.integer({ min: 1, max: 20 });

test("narrowing and widening again loses nothing, even with a full scrollback", () => {
  const options = fc.record({ scrollback: fc.constantFrom(0, 3, 1000) });
  fc.assert(
    fc.property(text, options, fc.array(width, { maxLength: 4 }), (output, limit, widths) => {
      const terminal = written(20, 4, `${output}$`, limit);
      const before = terminal.copyAll();
      for (const cols of [...widths, 20]) {
        terminal.resize(cols, 4);
        expect(terminal.copyAll()).toBe(before);
      }
      terminal.write("!");
      expect(terminal.copyAll().endsWith("$!")).toBe(true);
    }),
    runs(500),
  );
});

test("a reflow gives the cells that writing at the new width would", () => {
  const flowing = text.map((output) => output.replace(/\t|\x1b\[3C/g, ""));
  const styled = (terminal) =>
    [...shown(terminal).cells.values()].map((row) => row.filter((cell) => !cell.startsWith(" |")));
  fc.assert(
    fc.property(flowing, width, width, (output, from, to) => {
      const terminal = written(from, 1, `${output}$`);
      terminal.resize(to, 1);
      const direct = written(to, 1, `${output}$`);
      expect(styled(terminal)).toEqual(styled(direct));
      expect(place(terminal)).toEqual(place(direct));
    }),
    runs(400),
  );
});

test("abcdefg survives 8×3 to 4×3 and back", () => {
  const terminal = written(8, 3, "abcdefg");
  terminal.resize(4, 3);
  expect([terminal.lines(), place(terminal)]).toEqual([
    ["abcd", "efg", ""],
    [1, 3],
  ]);
  terminal.resize(8, 3);
  expect([terminal.lines(), place(terminal)]).toEqual([
    ["abcdefg", "", ""],
    [0, 7],
  ]);
});

test("the cursor stays on its character, and so does the saved one", () => {
  const terminal = written(10, 4, "0123456789abc\x1b[1;8H\x1b7\x1b[2;2H");
  terminal.resize(4, 4);
  terminal.write("B\x1b8S");
  expect(terminal.copyAll()).toBe("0123456S89aBc");
});

test("text below the cursor is kept, and the cursor returns to its place", () => {
  const terminal = written(8, 2, "abcdefgh\r\nijklmnop\x1b[1;2H");
  terminal.resize(2, 2);
  expect(terminal.copyAll()).toBe("abcdefgh\nijklmnop");
  terminal.resize(8, 2);
  expect([terminal.lines(), place(terminal)]).toEqual([
    ["abcdefgh", "ijklmnop"],
    [0, 1],
  ]);
});

test("the selection and the scrolled view stay on their text", () => {
  const terminal = written(12, 2, "first line here\r\nsecond 界 line\r\nx\r\ny\r\nz");
  terminal.scrollTo(2);
  terminal.select(0, 3, 1, 1);
  for (const cols of [5, 1, 30, 12]) {
    terminal.resize(cols, 2);
    expect(terminal.copySelection()).toBe("ond 界 lin");
    expect(terminal.cell(terminal.viewTop - terminal.screenTop, 0).text).toBe("s");
  }
});

test("a shorter screen gives up blank rows first, and a taller one takes the scrollback back", () => {
  const terminal = written(5, 5, "a\r\nb\r\nc");
  terminal.resize(5, 3);
  expect(terminal.lines()).toEqual(["a", "b", "c"]);
  terminal.resize(5, 1);
  expect([terminal.lines(), terminal.screenTop]).toEqual([["c"], 2]);
  terminal.resize(5, 4);
  expect([terminal.lines(), place(terminal)]).toEqual([
    ["a", "b", "c", ""],
    [2, 1],
  ]);
});

test("a cleared screen does not pull the scrollback in, nor join it", () => {
  const terminal = written(4, 2, "abcdefghij\x1b[H\x1b[2J$ ");
  terminal.resize(12, 4);
  expect([terminal.lines(), terminal.copyAll()]).toEqual([["$", "", "", ""], "abcd\n$"]);
});

test("the alternate screen is cut, while the primary one reflows behind it", () => {
  const terminal = written(8, 3, "abcdefg\x1b[?1049h\x1b[H012界5");
  terminal.resize(4, 3);
  expect(terminal.lines()).toEqual(["012", "", ""]);
  terminal.write("\x1b[?1049lh");
  expect(terminal.lines()).toEqual(["abcd", "efgh", ""]);
});

test("rows that a reflow added beyond the limit go again as output comes", () => {
  const terminal = written(8, 1, "12345678\r\n".repeat(3), { scrollback: 3 });
  terminal.resize(2, 1);
  expect(terminal.scrollbackLength).toBe(12);
  terminal.write("\r\n".repeat(9));
  expect(terminal.scrollbackLength).toBe(3);
});

test("a wide character on an alternate screen of one column gets its second half back", () => {
  const terminal = written(1, 1, "\x1b[?1047h👩");
  terminal.resize(2, 1);
  expect([terminal.cell(0, 0).width, terminal.cell(0, 1).width]).toEqual([2, 0]);
});
