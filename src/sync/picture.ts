import type { Row } from "../screen/row.js";
import type { Emulator } from "../sequences/emulator.js";
import { kittyFlags } from "../sequences/keyboard.js";
import { type Mode, modesWith, Trait } from "../sequences/modes.js";
import type { CursorShape } from "../sequences/state.js";

export const MIRRORED_MODES = modesWith(Trait.Mirrored);

/** All that a mirror shows at one moment, but for the scrollback's text. It never changes. */
export interface Picture {
  /** Counts a source's pictures from 1. */
  id: number;
  cols: number;
  /** Frozen rows. */
  rows: readonly Row[];
  scrollbackLimit: number;
  screenTop: number;
  /** The first line of the scrollback. */
  firstLine: number;
  isAlternate: boolean;
  cursorRow: number;
  cursorCol: number;
  cursorShape: CursorShape;
  /** Those of `MIRRORED_MODES` that are set. */
  modes: readonly Mode[];
  modifyOtherKeys: number;
  kittyFlags: number;
  title: string;
  workingDirectory: string;
  colors: ReadonlyMap<number, number>;
  /** How often the program has rung the bell. */
  bells: number;
}

/** The base of a feed's first frame. */
export const NO_PICTURE: Picture = {
  id: 0,
  cols: 0,
  rows: [],
  scrollbackLimit: 0,
  screenTop: 0,
  firstLine: 0,
  isAlternate: false,
  cursorRow: 0,
  cursorCol: 0,
  cursorShape: 0,
  modes: [],
  modifyOtherKeys: 0,
  kittyFlags: 0,
  title: "",
  workingDirectory: "",
  colors: new Map(),
  bells: 0,
};

/** Copies only the rows that changed since they were last frozen. */
export function takePicture(emulator: Emulator, id: number): Picture {
  const screen = emulator.screen;
  return {
    id,
    cols: screen.cols,
    rows: screen.grid.rows().map((row) => row.freeze()),
    scrollbackLimit: screen.scrollback.limit,
    screenTop: screen.screenTop,
    firstLine: screen.scrollback.firstLine,
    isAlternate: screen.isAlternate,
    cursorRow: screen.row,
    cursorCol: screen.col,
    cursorShape: emulator.cursorShape,
    modes: MIRRORED_MODES.filter((mode) => emulator.modes[mode]),
    modifyOtherKeys: emulator.modifyOtherKeys,
    kittyFlags: kittyFlags(emulator),
    title: emulator.titles.window,
    workingDirectory: emulator.workingDirectory,
    colors: emulator.colors,
    bells: emulator.bells,
  };
}
