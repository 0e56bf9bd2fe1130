import type { InputModes } from "../../src/input/input-modes.js";

/** The modes of a new terminal, with some changed. */
export function modes(changed: Partial<InputModes> = {}): InputModes {
  return {
    applicationCursor: false,
    applicationKeypad: false,
    backspaceSendsBs: false,
    newLine: false,
    keyboardLocked: false,
    eightBitInput: false,
    altSendsEscape: true,
    modifyOtherKeys: 0,
    kittyFlags: 0,
    mouseTracking: 0,
    mouseEncoding: 0,
    alternateScroll: true,
    alternateScreen: false,
    focusReports: false,
    bracketedPaste: false,
    ...changed,
  };
}
