import { Pen } from "../screen/cell.js";
import { Charsets } from "./charsets.js";
import type { Emulator } from "./emulator.js";
import type { Family } from "./family.js";
import { MODE_TRAITS, Mode, Trait } from "./modes.js";
import { CursorShape, Protection, Titles } from "./state.js";

function resetModes(emulator: Emulator, all: boolean): void {
  for (const [mode, traits] of MODE_TRAITS) {
    if (all || traits & Trait.SoftReset) emulator.modes[mode] = traits & Trait.InitiallySet ? 1 : 0;
  }
}

/** DECSTR. The text and the cursor's place stay. */
function softReset(emulator: Emulator): void {
  resetModes(emulator, false);
  emulator.screen.resetMargins();
  emulator.screen.pen.copyFrom(new Pen());
  emulator.charsets.copyFrom(new Charsets());
  emulator.savedCursors[emulator.screenIndex] = null;
  emulator.protection = Protection.None;
  emulator.cursorShape = CursorShape.Block;
  emulator.modes[Mode.CursorBlink] = 1;
  emulator.modifyOtherKeys = 0;
  emulator.route();
}

/** RIS. As in xterm, the scrollback goes and the title stays. */
export function fullReset(emulator: Emulator): void {
  const { screen, modes, titles } = emulator;
  const wasWidened = modes[Mode.Columns132] && modes[Mode.Allow132];
  resetModes(emulator, true);
  softReset(emulator);

  screen.useAlternate(false);
  screen.alternate = null;
  screen.eraseRows(0, screen.rows);
  screen.clearScrollback();
  screen.loseAnchors();
  screen.moveTo(0, 0);
  screen.tabStops.reset();

  emulator.savedModes.clear();
  emulator.savedCursors = [null, null];
  emulator.level = 4;
  emulator.changesRectangle = false;
  emulator.penStack = [];
  emulator.titles = Object.assign(new Titles(), { window: titles.window, icon: titles.icon });
  if (emulator.colors.size > 0) emulator.colors = new Map();
  emulator.kittyStacks = [[0], [0]];
  emulator.toPrinter = false;
  emulator.vt52Address = "";
  emulator.printer.lastCodePoint = 0;
  emulator.route();
  if (wasWidened && emulator.host.allow.windowOps) emulator.resize(80, screen.rows);
}

export const resetSequences: Family = {
  esc: { c: fullReset },
  csi: {
    "!p": softReset,
    // DECSCL
    '"p'(emulator, params) {
      const level = params.get(0) - 60;
      if (level < 1 || level > 5) return;
      softReset(emulator);
      emulator.level = Math.min(level, 4);
    },
  },
};
