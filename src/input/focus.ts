import type { InputModes } from "./input-modes.js";

/** The report of a change of focus, or null if the program has not asked for one. */
export function encodeFocus(focused: boolean, modes: InputModes): string | null {
  if (!modes.focusReports) return null;
  return focused ? "\x1b[I" : "\x1b[O";
}
