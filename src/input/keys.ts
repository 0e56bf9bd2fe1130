import type { KeyInput } from "./events.js";
import type { InputModes } from "./input-modes.js";
import { encodeKittyKey } from "./kitty-keys.js";
import { encodeXtermKey } from "./xterm-keys.js";

/** What a key sends to the program, or null if it sends nothing. */
export function encodeKey(event: KeyInput, modes: InputModes): string | null {
  if (modes.keyboardLocked) return null;
  if (modes.kittyFlags) return encodeKittyKey(event, modes);
  return event.type === "keyup" ? null : encodeXtermKey(event, modes);
}
