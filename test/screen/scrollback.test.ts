import { expect, test } from "vitest";
import { written } from "../support/terminal.js";

test("past their budget the oldest links become plain text, and keep their style", () => {
  const url = (index) => `https://example.com/${index}`.padEnd(8000, "a");
  const terminal = written(4, 2, "\x1b[58;5;1m");
  for (let index = 0; index < 5000; index++) terminal.write(`\x1b]8;;${url(index)}\x07x\r\n`);
  const cellOf = (line) => terminal.cell(line - terminal.screenTop, 0);
  expect(cellOf(0)).toMatchObject({ text: "x", link: null, underlineColor: 1 });
  expect(cellOf(1200).link).toBe(url(1200));
});
