import { expect, test } from "vitest";
import { MouseEncoder } from "../../src/input/mouse.js";
import { modes } from "./modes.js";

const GEOMETRY = { cols: 300, rows: 50, cellWidth: 8, cellHeight: 16 };

/** Sends events through one encoder, and gives each result with a character for each byte. */
function mouse(changed) {
  const encoder = new MouseEncoder();
  return (type, rest = {}) => {
    const bytes = encoder.encode({ type, row: 1, col: 2, ...rest }, modes(changed), GEOMETRY);
    return bytes && Buffer.from(bytes).toString("latin1");
  };
}

const sgr = (mouseTracking) => mouse({ mouseTracking, mouseEncoding: 1006 });

test("without tracking the host keeps every event", () => {
  const send = mouse({});
  for (const type of ["down", "up", "move", "wheel"]) expect(send(type, { deltaY: 1 })).toBeNull();
});

test.each([
  [0, '\x1b[M2#"', '\x1b[M3#"'],
  [1005, '\x1b[M2#"', '\x1b[M3#"'],
  [1006, "\x1b[<18;3;2M", "\x1b[<18;3;2m"],
  [1015, "\x1b[50;3;2M", "\x1b[51;3;2M"],
  [1016, "\x1b[<18;17;17M", "\x1b[<18;17;17m"],
])("encoding %i reports a click with Ctrl and the right button", (mouseEncoding, down, up) => {
  const send = mouse({ mouseTracking: 1000, mouseEncoding });
  expect(send("down", { button: "right", ctrlKey: true })).toBe(down);
  expect(send("up", { button: "right", ctrlKey: true })).toBe(up);
});

test("far columns saturate in the original encoding, and are UTF-8 in 1005", () => {
  expect(mouse({ mouseTracking: 1000 })("down", { col: 150 })).toBe('\x1b[M \xb7"');
  expect(mouse({ mouseTracking: 1000 })("down", { col: 299 })).toBe('\x1b[M \xff"');
  expect(mouse({ mouseTracking: 1000, mouseEncoding: 1005 })("down", { col: 299 })).toBe(
    '\x1b[M \xc5\x8c"',
  );
});

test("mode 9 reports presses only, without modifiers", () => {
  const send = sgr(9);
  expect(send("down", { shiftKey: true })).toBe("\x1b[<0;3;2M");
  expect(send("move", { button: "left", col: 9 })).toBe("");
  expect(send("up")).toBe("");
  expect(send("wheel", { deltaY: 1 })).toBeNull();
});

test("mode 1000 takes a drag but does not report it", () => {
  expect(sgr(1000)("move", { button: "left" })).toBe("");
  expect(sgr(1000)("move")).toBeNull();
});

test("mode 1002 reports a drag once for each cell", () => {
  const send = sgr(1002);
  expect(send("move")).toBeNull();
  send("down", { button: "middle" });
  expect(send("move", { button: "middle", col: 2.9 })).toBe("");
  expect(send("move", { button: "middle", col: 3 })).toBe("\x1b[<33;4;2M");
  expect(send("move", { button: "middle", col: 3 })).toBe("");
});

test("mode 1003 reports moves with no button", () => {
  expect(sgr(1003)("move", { altKey: true })).toBe("\x1b[<43;3;2M");
});

test("mode 1016 reports moves within a cell, and keeps them on the screen", () => {
  const send = mouse({ mouseTracking: 1003, mouseEncoding: 1016 });
  expect(send("move", { x: 17, y: 20 })).toBe("\x1b[<35;18;21M");
  expect(send("move", { x: 18.5, y: 20 })).toBe("\x1b[<35;19;21M");
  expect(send("move", { x: -4, y: 9999 })).toBe("\x1b[<35;1;800M");
});

test("positions off the screen are clamped", () => {
  expect(sgr(1000)("up", { row: -3, col: 1e9 })).toBe("\x1b[<0;300;1m");
  expect(sgr(1000)("up", { row: Number.NaN })).toBe("\x1b[<0;3;1m");
});

test("the side buttons are 8 and 9", () => {
  expect(sgr(1000)("down", { button: "back" })).toBe("\x1b[<128;3;2M");
  expect(sgr(1000)("down", { button: "forward" })).toBe("\x1b[<129;3;2M");
});

test("the wheel sends a report for each step, up to a limit", () => {
  const send = sgr(1000);
  expect(send("wheel", { deltaY: -2 })).toBe("\x1b[<64;3;2M".repeat(2));
  expect(send("wheel", { deltaY: 1, deltaX: -1 })).toBe("\x1b[<65;3;2M\x1b[<66;3;2M");
  expect(send("wheel", { deltaX: Number.POSITIVE_INFINITY })).toBe("\x1b[<67;3;2M".repeat(100));
  expect(send("wheel", { deltaY: Number.NaN })).toBe("");
});

test.each([
  [{}, "\x1b[B\x1b[B"],
  [{ applicationCursor: true }, "\x1bOB\x1bOB"],
  [{ alternateScroll: false }, null],
  [{ mouseTracking: 1000 }, '\x1b[Ma#"\x1b[Ma#"'],
])("on the alternate screen with %j the wheel sends %j", (changed, expected) => {
  expect(mouse({ alternateScreen: true, ...changed })("wheel", { deltaY: 2 })).toBe(expected);
});

test.each([0, 1000])("a bad type, button or position is named, with tracking %i", (tracking) => {
  expect(() => sgr(tracking)("click")).toThrow(/type "click"/);
  expect(() => sgr(tracking)("down", { button: 0 })).toThrow(/button "0"/);
  expect(() => sgr(tracking)("down", { row: undefined })).toThrow(/"row"/);
});
