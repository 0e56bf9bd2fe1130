import type { InputModes } from "../input/input-modes.js";
import type { Emulator } from "../sequences/emulator.js";
import { kittyFlags } from "../sequences/keyboard.js";
import { Mode, modesWith, Trait } from "../sequences/modes.js";

const TRACKING_MODES = modesWith(Trait.MouseTracking);
const ENCODING_MODES = modesWith(Trait.MouseEncoding);

export function inputModesOf(emulator: Emulator): InputModes {
  const isSet = (mode: Mode): boolean => emulator.modes[mode] === 1;
  return {
    applicationCursor: isSet(Mode.ApplicationCursor),
    applicationKeypad: isSet(Mode.ApplicationKeypad),
    backspaceSendsBs: isSet(Mode.BackspaceSendsBs),
    newLine: isSet(Mode.NewLine),
    keyboardLocked: isSet(Mode.KeyboardLocked),
    eightBitInput: isSet(Mode.EightBitInput),
    altSendsEscape: isSet(Mode.MetaSendsEscape) || isSet(Mode.AltSendsEscape),
    modifyOtherKeys: emulator.modifyOtherKeys,
    kittyFlags: kittyFlags(emulator),
    mouseTracking: (TRACKING_MODES.find(isSet) ?? 0) as InputModes["mouseTracking"],
    mouseEncoding: (ENCODING_MODES.find(isSet) ?? 0) as InputModes["mouseEncoding"],
    alternateScroll: isSet(Mode.AlternateScroll),
    alternateScreen: emulator.screen.isAlternate,
    focusReports: isSet(Mode.FocusReports),
    bracketedPaste: isSet(Mode.BracketedPaste),
  };
}
