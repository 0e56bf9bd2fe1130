import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeFocus } from "../../src/input/focus.js";
import { encodePaste, encodeText } from "../../src/input/paste.js";
import { runs } from "../support/terminal.js";
import { modes } from "./modes.js";

const bracketed = modes({ bracketedPaste: true });

test("a paste sends each line break as Enter does", () => {
  expect(encodePaste("a\nb\r\nc\r\td", modes())).toBe("a\rb\rc\r\td");
  expect(encodePaste("界\n", bracketed)).toBe("\x1b[200~界\r\x1b[201~");
});

test("an empty paste sends nothing", () => {
  expect(encodePaste("", bracketed)).toBe("");
});

test("control characters in a paste become spaces", () => {
  expect(encodePaste("a\x03b\x1bc\x7fd\x9be", modes())).toBe("a b c d e");
});

test("the end marker is sent once, last, however the text nests it", () => {
  const pieces = fc.constantFrom("\x1b[201~", "\x1b[20", "\x1b", "\x9b", "[", "201~", "1~", "\0");
  fc.assert(
    fc.property(fc.array(pieces, { minLength: 1 }), (parts) => {
      const sent = encodePaste(parts.join(""), bracketed);
      expect(sent).toMatch(/^\x1b\[200~[ -~]+\x1b\[201~$/);
    }),
    runs(100),
  );
});

test("typed text is not bracketed, and obeys the keyboard lock", () => {
  expect(encodeText("한글\n", bracketed)).toBe("한글\r");
  expect(encodeText("a", modes({ keyboardLocked: true }))).toBe("");
});

test("typed text is a key event without a key when kitty's flags ask for text", () => {
  expect(encodeText("é😀", modes({ kittyFlags: 8 | 16 }))).toBe("\x1b[0;;233:128512u");
  expect(encodeText("é", modes({ kittyFlags: 8 }))).toBe("é");
});

test("focus is reported only when asked for", () => {
  expect(encodeFocus(true, modes())).toBeNull();
  expect(encodeFocus(true, modes({ focusReports: true }))).toBe("\x1b[I");
  expect(encodeFocus(false, modes({ focusReports: true }))).toBe("\x1b[O");
});
