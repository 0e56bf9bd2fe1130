import type { KeyInput } from "./events.js";

/** xterm and kitty number these alike, and both send one more than their sum. */
export enum Modifier {
  Shift = 1,
  Alt = 2,
  Ctrl = 4,
  /** Command, or the Windows key. */
  Meta = 8,
  CapsLock = 64,
  NumLock = 128,
}

/** The `Modifier` keys that are held, without the locks. */
export function heldModifiers(event: KeyInput): number {
  // Browsers on Windows may report AltGr as Ctrl with Alt, but it has only chosen the character.
  const isAltGr = event.ctrlKey && event.altKey && event.getModifierState?.("AltGraph");
  return (
    (event.shiftKey ? Modifier.Shift : 0) |
    (event.altKey && !isAltGr ? Modifier.Alt : 0) |
    (event.ctrlKey && !isAltGr ? Modifier.Ctrl : 0) |
    (event.metaKey ? Modifier.Meta : 0)
  );
}
