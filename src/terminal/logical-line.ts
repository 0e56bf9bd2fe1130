import { Content, type Extra } from "../screen/cell.js";
import { RowFlag } from "../screen/row.js";
import type { Screen } from "../screen/screen.js";
import type { TextRange } from "./text-range.js";

interface LineCell {
  readonly row: number;
  readonly col: number;
  readonly endCol: number;
  readonly extra: Extra;
}

/** Rows that soft wraps join, as one string. It is good until the screen changes. */
export class LogicalLine {
  readonly text: string = "";
  readonly firstRow: number;
  readonly lastRow: number;
  private knownCells: LineCell[] | null = null;

  /** The line through `row`, but no more than `reach` rows on either side of it. */
  constructor(
    private readonly screen: Screen,
    row: number,
    reach = Number.POSITIVE_INFINITY,
  ) {
    const highest = Math.max(row - reach, -screen.scrollbackLength);
    const lowest = Math.min(row + reach, screen.rows - 1);
    const wraps = (index: number) => screen.flagsAt(index) & RowFlag.Wrapped;
    this.firstRow = row;
    this.lastRow = row;
    while (this.firstRow > highest && wraps(this.firstRow - 1)) this.firstRow--;
    while (this.lastRow < lowest && wraps(this.lastRow)) this.lastRow++;

    for (let index = this.firstRow; index <= this.lastRow; index++) {
      const cells = screen.rowAt(index);
      this.text += cells.toText(0, cells.lineEnd());
    }
  }

  /** The cell of each UTF-16 unit of `text`. Most lines are never asked for theirs. */
  get cells(): readonly LineCell[] {
    this.knownCells ??= this.listCells();
    return this.knownCells;
  }

  /** The whole cells that hold `text.slice(from, to)`. */
  rangeOf(from: number, to: number): TextRange {
    const first = this.cells[from];
    const last = this.cells[to - 1];
    const { screenTop } = this.screen;
    return { start: [screenTop + first.row, first.col], end: [screenTop + last.row, last.endCol] };
  }

  private listCells(): LineCell[] {
    const cells: LineCell[] = [];
    for (let row = this.firstRow; row <= this.lastRow; row++) {
      const source = this.screen.rowAt(row);
      for (let col = 0, end = source.lineEnd(); col < end; col++) {
        const endCol = col + (source.text[col] & Content.Wide ? 2 : 1);
        const cell = { row, col, endCol, extra: source.extraAt(col) };
        for (let units = source.textAt(col).length; units > 0; units--) cells.push(cell);
      }
    }
    return cells;
  }
}
