import { describe, expect, test } from "vitest";
import { encodeKey } from "../../src/input/keys.js";
import { chord } from "../support/keys.js";
import { modes } from "./modes.js";

const UP = { type: "keyup" };
const REPEAT = { repeat: true };

/** Each case is a chord, the rest of its event, and what it sends. */
function withFlags(title, kittyFlags, cases) {
  describe(title, () => {
    test.each(cases)("%s %j sends %j", (description, rest, expected) => {
      const kitty = modes({ kittyFlags, applicationCursor: true, modifyOtherKeys: 2 });
      expect(encodeKey(chord(description, rest), kitty)).toBe(expected);
    });
  });
}

withFlags("disambiguated", 1, [
  ["a", {}, "a"],
  ["Shift+A", {}, "A"],
  ["CapsLock+A", {}, "A"],
  ["a", UP, null],
  ["Escape", {}, "\x1b[27u"],
  ["Enter", {}, "\r"],
  ["NumLock+Enter", {}, "\r"],
  ["Tab", {}, "\t"],
  ["Backspace", {}, "\x7f"],
  ["Shift+Enter", {}, "\x1b[13;2u"],
  ["Shift+Tab", {}, "\x1b[9;2u"],
  ["Ctrl+Backspace", {}, "\x1b[127;5u"],
  ["Ctrl+c", {}, "\x1b[99;5u"],
  ["Ctrl+c", REPEAT, "\x1b[99;5u"],
  ["Ctrl+ ", {}, "\x1b[32;5u"],
  ["Alt+[", {}, "\x1b[91;3u"],
  ["Meta+k", {}, "\x1b[107;9u"],
  ["Ctrl+Shift+I", {}, "\x1b[105;6u"],
  ["Ctrl+Shift+#", { code: "Digit3" }, "\x1b[51;6u"],
  ["Ctrl+CapsLock+A", {}, "\x1b[97;69u"],
  ["ArrowUp", {}, "\x1b[A"],
  ["NumLock+ArrowUp", {}, "\x1b[1;129A"],
  ["F1", {}, "\x1b[P"],
  ["F3", {}, "\x1b[13~"],
  ["Ctrl+F12", {}, "\x1b[24;5~"],
  ["F13", {}, "\x1b[57376u"],
  ["F35", {}, "\x1b[57398u"],
  ["Delete", {}, "\x1b[3~"],
  ["ContextMenu", {}, "\x1b[57363u"],
  ["MediaPlayPause", {}, "\x1b[57430u"],
  ["AudioVolumeMute", {}, "\x1b[57440u"],
  ["NumLock+1", { code: "Numpad1" }, "1"],
  ["End", { code: "Numpad1" }, "\x1b[57424u"],
  ["Clear", { code: "Numpad5" }, "\x1b[E"],
  ["Enter", { code: "NumpadEnter" }, "\x1b[57414u"],
  ["Ctrl++", { code: "NumpadAdd" }, "\x1b[57413;5u"],
  ["Shift+Shift", { code: "ShiftLeft" }, null],
  ["CapsLock", {}, null],
  ["Dead", {}, null],
]);

withFlags("with event types", 1 | 2, [
  ["a", REPEAT, "a"],
  ["a", UP, "\x1b[97;1:3u"],
  ["Ctrl+a", {}, "\x1b[97;5u"],
  ["Ctrl+a", REPEAT, "\x1b[97;5:2u"],
  ["ArrowLeft", UP, "\x1b[1;1:3D"],
  ["PageUp", REPEAT, "\x1b[5;1:2~"],
  ["Escape", UP, "\x1b[27;1:3u"],
  ["Enter", REPEAT, "\r"],
  ["Enter", UP, null],
  ["Shift+Tab", UP, null],
]);

withFlags("with alternate keys", 1 | 4, [
  ["Ctrl+a", { code: "KeyA" }, "\x1b[97;5u"],
  ["Ctrl+Shift+A", { code: "KeyA" }, "\x1b[97:65;6u"],
  ["Ctrl+Shift+CapsLock+a", { code: "KeyA" }, "\x1b[97:65;70u"],
  ["Ctrl+Shift++", { code: "Equal" }, "\x1b[61:43;6u"],
  ["Ctrl+с", { code: "KeyC" }, "\x1b[1089::99;5u"],
  ["Ctrl+Shift+С", { code: "KeyC" }, "\x1b[1089:1057:99;6u"],
]);

withFlags("with all keys", 2 | 8, [
  ["a", {}, "\x1b[97u"],
  ["Shift+A", {}, "\x1b[97;2u"],
  ["Enter", {}, "\x1b[13u"],
  ["Backspace", UP, "\x1b[127;1:3u"],
  ["NumLock+0", { code: "Numpad0" }, "\x1b[57399;129u"],
  ["Shift+Shift", { code: "ShiftLeft" }, "\x1b[57441;2u"],
  ["Control", { code: "ControlRight", ...UP }, "\x1b[57448;1:3u"],
  ["Meta+Meta", { code: "MetaLeft" }, "\x1b[57444;9u"],
  ["AltGraph", { code: "AltRight" }, "\x1b[57453u"],
  ["CapsLock+CapsLock", {}, "\x1b[57358;65u"],
]);

withFlags("with text", 2 | 8 | 16, [
  ["a", {}, "\x1b[97;;97u"],
  ["Shift+A", {}, "\x1b[97;2;65u"],
  ["a", REPEAT, "\x1b[97;1:2;97u"],
  ["a", UP, "\x1b[97;1:3u"],
  ["Ctrl+a", {}, "\x1b[97;5u"],
  ["Enter", {}, "\x1b[13u"],
]);

test("flags that only add to escape codes leave the old encoding in place", () => {
  expect(encodeKey(chord("Ctrl+c"), modes({ kittyFlags: 4 | 16 }))).toBe("\x03");
  expect(encodeKey(chord("Escape"), modes({ kittyFlags: 2 }))).toBe("\x1b");
});
