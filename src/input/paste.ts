import type { InputModes } from "./input-modes.js";
import { Kitty, textField } from "./kitty-keys.js";

export const PASTE_START = "\x1b[200~";
export const PASTE_END = "\x1b[201~";

/** Every control character but tab, line feed, form feed and carriage return. */
const UNSAFE_CONTROLS = /[\0-\b\v\x0e-\x1f\x7f-\x9f]/g;

/** Text that was typed, but not by one key: an IME's, or an on-screen keyboard's. */
export function encodeText(text: string, modes: InputModes): string {
  if (modes.keyboardLocked) return "";
  const embedsText = modes.kittyFlags & Kitty.AllKeys && modes.kittyFlags & Kitty.Text;
  const field = embedsText ? textField(text) : "";
  return field ? `\x1b[0;;${field}u` : withReturns(text);
}

/**
 * Pasted text. As in xterm, control characters become spaces. So no text can hold the end marker,
 * or get out of the brackets with a Ctrl-C and have its rest run as typed.
 */
export function encodePaste(text: string, modes: InputModes): string {
  const safe = withReturns(text).replace(UNSAFE_CONTROLS, " ");
  return modes.bracketedPaste && safe ? PASTE_START + safe + PASTE_END : safe;
}

function withReturns(text: string): string {
  return text.replace(/\r?\n/g, "\r");
}
