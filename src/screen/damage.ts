import type { Row } from "./row.js";

/** What changed beyond the column bounds of the rows on the screen. All in line numbers. */
export class Damage {
  /** Lines from `linesFrom` up to `linesTo` changed in full. */
  linesFrom = Infinity;
  linesTo = -1;
  /** Everything from this line on changed, and may have been renumbered. */
  restFrom = Infinity;
  /** Line, first column and end column of each changed row that has since left the screen. */
  readonly departed: number[] = [];
  /** The line after the screen at the last `reset`. Later lines are new, so they changed in full. */
  knownEnd = 0;

  addLines(from: number, to: number): void {
    if (from < this.linesFrom) this.linesFrom = from;
    if (to > this.linesTo) this.linesTo = to;
  }

  addRest(from: number): void {
    if (from < this.restFrom) this.restFrom = from;
  }

  addDeparted(line: number, row: Row): void {
    if (row.dirtyTo > 0 && line < this.restFrom)
      this.departed.push(line, row.dirtyFrom, row.dirtyTo);
  }

  reset(knownEnd: number): void {
    this.linesFrom = Infinity;
    this.linesTo = -1;
    this.restFrom = Infinity;
    this.departed.length = 0;
    this.knownEnd = knownEnd;
  }
}
