// Faults that users of other terminals have reported, each with others of its kind.
import { expect, test } from "vitest";
import { bytesOf, place, record, written } from "../support/terminal.js";

test.each(["é", "…", "😀"])("%s survives a cut at any of its bytes", (character) => {
  const bytes = bytesOf(`x${character}y`);
  for (let cut = 1; cut < bytes.length; cut++) {
    const terminal = written(10, 2, bytes.subarray(0, cut));
    terminal.write(bytes.subarray(cut));
    expect(terminal.lines()[0]).toBe(`x${character}y`);
  }
});

test("a link keeps the semicolons of its URL, and ends where it is closed", () => {
  const terminal = written(10, 2, "\x1b]8;;https://example.com/a;b=1\x1b\\L\x1b]8;;\x1b\\M");
  expect(terminal.cell(0, 0).link).toBe("https://example.com/a;b=1");
  expect(terminal.cell(0, 1).link).toBe(null);
});

test("a title and a folder keep their semicolons too", () => {
  const terminal = written(10, 2, "\x1b]2;a;b\x07\x1b]7;file:///a;b\x07");
  expect([terminal.title, terminal.workingDirectory]).toEqual(["a;b", "file:///a;b"]);
});

test.each(["\x1b[>4;m\x1b[?12$p", "\x1b[?4m", "\x1b[=4m", "\x1b[<4m", "\x1b[0%m", "\x1b[4 m"])(
  "%j is not taken for SGR",
  (sequence) => {
    const terminal = written(10, 2, `\x1b[1mA${sequence}B`);
    expect(terminal.lines()[0]).toBe("AB");
    for (const col of [0, 1]) {
      expect(terminal.cell(0, col)).toMatchObject({ bold: true, underline: false });
    }
  },
);

test("a colour with colons is read with and without its colour space", () => {
  const terminal = written(10, 2, "\x1b[48:2::1:2:3mA\x1b[48:2:4:5:6mB");
  expect([terminal.cell(0, 0).bg, terminal.cell(0, 1).bg]).toEqual(["#010203", "#040506"]);
});

test.each(["界", "😀", "❤️", "🇯🇵"])(
  "%s goes whole to the next row, and leaves no gap in the text",
  (wide) => {
    const terminal = written(5, 2, `abcd${wide}`);
    expect(terminal.lines()).toEqual(["abcd", wide]);
    expect(terminal.copyAll()).toBe(`abcd${wide}`);
  },
);

test.each(["\x1b[S", "\x1b[3H\n"])("%j in a region at the top feeds the scrollback", (scroll) => {
  const terminal = written(5, 4, `a\r\nb\r\nc\r\nd\x1b[1;3r${scroll}`);
  expect(terminal.lines()).toEqual(["b", "c", "", "d"]);
  expect(terminal.cell(-1, 0).text).toBe("a");
});

test("a huge scroll moves no more than one screenful", () => {
  const terminal = written(10, 3, "a\x1b[2147483647S");
  expect(terminal.scrollbackLength).toBe(3);
  expect(terminal.copyAll()).toBe("a");
});

test.each([..."@ABCDEFGILMPTXZ`ade", " @", " A", "'}", "'~"])(
  "a huge count does for CSI %s what a large one does",
  (final) => {
    const [huge, large] = [2147483647, 100].map((count) => {
      const terminal = written(10, 3, `abc\r\ndef\r\nghi\x1b[2;2H\x1b[${count}${final}`);
      return [terminal.copyAll(), place(terminal)];
    });
    expect(huge).toEqual(large);
  },
);

test("narrowing and widening gives the cursor's own line back", () => {
  const terminal = written(8, 3, "abcdefg");
  terminal.resize(4, 3);
  terminal.resize(8, 3);
  expect(terminal.lines()).toEqual(["abcdefg", "", ""]);
  expect(place(terminal)).toEqual([0, 7]);
});

test.each(["a\x1b[201~b", "a\x1b[20\x1b[201~1~b", "a\x9b201~b"])(
  "the paste %j cannot end its own bracket",
  (text) => {
    const terminal = written(10, 2, "\x1b[?2004h");
    const sent = record(terminal, "dataSent");
    terminal.paste(text);
    const bytes = Buffer.concat(sent).toString();
    expect(bytes.indexOf("\x1b[201~")).toBe(bytes.length - 6);
    expect(bytes).not.toContain("\x9b");
  },
);
