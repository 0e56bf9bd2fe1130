import type { Screen } from "../screen/screen.js";
import type { Emulator } from "../sequences/emulator.js";
import { Mode } from "../sequences/modes.js";
import {
  type Change,
  isEndRange,
  isLocation,
  type Location,
  mergeChanges,
  mergeUpdates,
  type Update,
} from "../sync/changes.js";
import { type Cell, describeCell } from "./cells.js";

export interface ChangedCell extends Cell {
  line: number;
  col: number;
}

/** What is drawn of the cursor, apart from where. */
function cursorLook({ modes, cursorShape }: Emulator): number {
  return modes[Mode.CursorVisible] ? 1 + cursorShape * 2 + modes[Mode.CursorBlink] : 0;
}

/** Turns what the screen records between its construction and `finish` into an `Update`. */
export class UpdateRecorder {
  private readonly cursor: Location;
  private readonly look: number;
  private readonly colors: unknown;
  private readonly reversed: number;
  private insertions: Update = { cursor: null, insertion: null, changes: [] };

  constructor(private readonly emulator: Emulator) {
    const screen = emulator.screen;
    for (let row = 0; row < screen.rows; row++) screen.grid.at(row).markClean();
    screen.damage.reset(screen.screenTop + screen.rows);
    this.cursor = [screen.screenTop + screen.row, screen.col];
    this.look = cursorLook(emulator);
    this.colors = emulator.colors;
    this.reversed = emulator.modes[Mode.ReverseVideo];
  }

  addInsertion(from: number, count: number): void {
    const insertion = { from, to: from + count - 1 };
    this.insertions = mergeUpdates(this.insertions, { cursor: null, insertion, changes: [] });
  }

  /** Null if no cell and nothing of the cursor changed. */
  finish(): Update | null {
    const { emulator } = this;
    const screen = emulator.screen;
    const { damage, screenTop, cols, firstLine } = screen;
    const end = screenTop + screen.rows;
    const changes: Change[] = [];
    const addCells = (line: number, from: number, to: number): void => {
      if (line < firstLine || line >= end || from >= Math.min(to, cols)) return;
      changes.push(
        to >= cols
          ? [
              [line, from],
              [line, "end"],
            ]
          : [
              [line, from],
              [line, to - 1],
            ],
      );
    };
    const addLines = (from: number, to: number): void => {
      const [first, last] = [Math.max(from, firstLine), Math.min(to, end) - 1];
      if (first <= last)
        changes.push([
          [first, 0],
          [last, "end"],
        ]);
    };

    for (let index = 0; index < screen.rows; index++) {
      const row = screen.grid.at(index);
      addCells(screenTop + index, row.dirtyFrom, row.dirtyTo);
    }
    for (let at = 0; at < damage.departed.length; at += 3) {
      addCells(damage.departed[at], damage.departed[at + 1], damage.departed[at + 2]);
    }
    addLines(damage.linesFrom, damage.linesTo);
    addLines(damage.knownEnd, end);
    if (this.colors !== emulator.colors || this.reversed !== emulator.modes[Mode.ReverseVideo]) {
      damage.addRest(firstLine);
    }
    if (damage.restFrom < end) changes.push([[Math.max(damage.restFrom, firstLine), 0], "end"]);
    damage.reset(0);

    const cursor: Location = [screenTop + screen.row, screen.col];
    const hasMoved = cursor[0] !== this.cursor[0] || cursor[1] !== this.cursor[1];
    if (hasMoved || this.look !== cursorLook(emulator)) {
      for (const [line, col] of [this.cursor, cursor]) addCells(line, col, col + 1);
    }
    if (changes.length === 0) return null;
    return {
      cursor: hasMoved ? cursor : null,
      insertion: this.insertions.insertion,
      changes: mergeChanges([], changes),
    };
  }
}

/** The cells that the changes name and the screen still has, in reading order. */
export function cellsOf(screen: Screen, changes: readonly Change[]): ChangedCell[] {
  const cells: ChangedCell[] = [];
  const lastLine = screen.screenTop + screen.rows - 1;
  for (const change of mergeChanges([], changes).reverse()) {
    const start = isLocation(change) ? change : change[0];
    const end = isLocation(change)
      ? change
      : isEndRange(change)
        ? ([lastLine, "end"] as const)
        : change[1];
    for (
      let line = Math.max(start[0], screen.firstLine);
      line <= Math.min(end[0], lastLine);
      line++
    ) {
      const row = screen.rowAt(line - screen.screenTop);
      const to =
        line < end[0] || end[1] === "end" ? screen.cols : Math.min(end[1] + 1, screen.cols);
      for (let col = line === start[0] ? start[1] : 0; col < to; col++) {
        cells.push(Object.assign(describeCell(row, col), { line, col }));
      }
    }
  }
  return cells;
}
