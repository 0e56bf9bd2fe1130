import { copyAsciiThrough } from "./bulk-copy.js";
import { RowFlag } from "./row.js";
import type { Screen } from "./screen.js";
import type { ScrollbackPage } from "./scrollback-page.js";

enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Delete = 0x7f,
}

/** How many unstyled lines in a row it takes before streaming is tried. */
enum Patience {
  Least = 2,
  Most = 4096,
}

/**
 * Fast path for floods of plain text: lines go from the input straight into the scrollback, and only
 * the last screenful ever becomes cells. Assumes that autowrap is on and insert mode off.
 * Starting and stopping cost as much as two screenfuls, so a stream that ends early puts off the next.
 */
export class LineStreamer {
  private patience: number = Patience.Least;
  private plainLines = 0;

  constructor(private readonly screen: Screen) {}

  /** Takes whole lines of printable ASCII and tabs, or none. Returns where it stopped. */
  stream(bytes: Uint8Array, from: number, to: number): number {
    const screen = this.screen;
    if (screen.row === 0 || screen.grid.at(screen.row - 1).styledTo > 0) this.plainLines = 0;
    if (++this.plainLines < this.patience || !this.isScrollingPlainly()) return from;

    this.storeScreen();
    const firstLine = screen.scrollback.endLine;
    const end = this.storeLines(bytes, from, to);
    const count = screen.scrollback.endLine - firstLine;
    this.loadScreen(count);

    // The end of the input says nothing about the text.
    const wasWorthIt = count > 2 * screen.rows || to - end <= screen.cols;
    this.patience = wasWorthIt ? Patience.Least : Math.min(this.patience * 4, Patience.Most);
    this.plainLines = 0;
    return end;
  }

  /** The cursor begins a new, blank last row, and each line from here on scrolls the whole screen. */
  private isScrollingPlainly(): boolean {
    const screen = this.screen;
    const { pen, rows } = screen;
    if (screen.row !== rows - 1 || screen.col !== 0 || screen.isAlternate) return false;
    const row = screen.grid.at(rows - 1);
    return (
      (row.length | row.styledTo | row.flags | pen.fg | pen.bg | screen.top | screen.left) === 0 &&
      screen.bottom === rows &&
      screen.right === screen.cols &&
      screen.screenTop + rows > screen.damage.knownEnd
    );
  }

  private storeScreen(): void {
    const { grid, rows, screenTop, scrollback, damage } = this.screen;
    for (let index = 0; index < rows - 1; index++) {
      const row = grid.at(index);
      if (screenTop + index < damage.knownEnd) damage.addDeparted(screenTop + index, row);
      row.markClean();
      scrollback.append(row);
    }
  }

  /** Ends with the screen as it would be after scrolling by `count`. */
  private loadScreen(count: number): void {
    const screen = this.screen;
    const { grid, rows, scrollback } = screen;
    screen.screenTop += count;
    for (let index = 0; index < rows - 1; index++) {
      scrollback.read(screen.screenTop + index, grid.at(index));
    }
    scrollback.retract(screen.screenTop);
    scrollback.surplus = Math.max(scrollback.surplus - count, 0);
    scrollback.trim();
  }

  private storeLines(bytes: Uint8Array, from: number, to: number): number {
    const { cols, rows, scrollback } = this.screen;
    let at = from;
    for (;;) {
      const page = scrollback.pageForAscii(cols);
      at = this.fillPage(page, bytes, at, to);
      scrollback.endLine = page.firstLine + page.count;
      if (page.fitsAscii(cols)) return at;
      scrollback.trim(rows);
    }
  }

  /** Adds rows until the page is full or a row is not plain. Returns where the next row begins. */
  private fillPage(page: ScrollbackPage, bytes: Uint8Array, from: number, to: number): number {
    const { cols, tabStops } = this.screen;
    const target = page.bytes;
    let rowStart = from;

    while (page.fitsAscii(cols)) {
      const first = page.asciiStart();
      let at = rowStart;
      let col = 0;
      for (;;) {
        const fitting = at + cols - col;
        const end = fitting < to ? fitting : to;
        const count = copyAsciiThrough(bytes, at, end, target, first + col, Byte.Space);
        at += count;
        col += count;
        if (at + 1 >= to) return rowStart;
        if (bytes[at] !== Byte.Tab || col >= cols - 1) break;
        for (const stop = tabStops.next(col, cols - 1); col < stop; col++) target[first + col] = 0;
        at++;
      }

      const next = bytes[at];
      if (next === Byte.CarriageReturn && bytes[at + 1] === Byte.LineFeed) {
        page.addAscii(col, 0);
        rowStart = at + 2;
      } else if (next >= Byte.Space && next < Byte.Delete) {
        page.addAscii(col, RowFlag.Wrapped);
        rowStart = at;
      } else {
        break;
      }
    }
    return rowStart;
  }
}
