import { Grid } from "./grid.js";
import { Rewrapper } from "./rewrapper.js";
import { Row } from "./row.js";
import { type Anchor, type Cursor, clamp, type Screen } from "./screen.js";

/**
 * Gives the screen a new size. The primary screen and its scrollback reflow and lose no text; the
 * alternate screen is cut, since its program draws it again. `saved` is the primary screen's saved
 * cursor, which stays on its text too.
 */
export function resizeScreen(
  screen: Screen,
  cols: number,
  rows: number,
  saved: Cursor | null,
): void {
  const { isAlternate, screenTop } = screen;
  const hidden = saved ?? { row: 0, col: 0, pendingWrap: false };
  const firstAffected = cols === screen.cols || isAlternate ? screenTop : screen.firstLine;

  if (screen.alternate) {
    const dropped = isAlternate ? Math.max(0, screen.row + 1 - rows) : 0;
    screen.alternate = cutGrid(screen.alternate.rows().slice(dropped), cols, rows);
  }
  if (isAlternate) {
    screen.pendingWrap &&= cols === screen.cols;
    screen.row = Math.min(screen.row, rows - 1);
    screen.col = Math.min(screen.col, cols - 1);
    screen.loseAnchors();
    reflowPrimary(screen, cols, rows, [hidden], []);
  } else {
    reflowPrimary(screen, cols, rows, saved ? [screen, saved] : [screen], [...screen.anchors]);
  }

  screen.grid = isAlternate ? (screen.alternate as Grid) : screen.primary;
  screen.cols = cols;
  screen.rows = rows;
  screen.resetMargins();
  screen.tabStops.cover(cols);
  screen.damage.addRest(Math.min(firstAffected, screen.screenTop));
}

function cutGrid(kept: Row[], cols: number, rows: number): Grid {
  return new Grid(
    Array.from({ length: rows }, (_, row) => kept[row]?.clone(cols) ?? new Row(cols)),
  );
}

/** The number of rows down to the cursor or to the last text, whichever is lower. */
export function rowsInUse(grid: Grid, rows: number, cursorRow: number): number {
  let used = rows;
  while (used > cursorRow + 1 && grid.at(used - 1).textEnd() === 0) used--;
  return used;
}

/** Pushes the rows in use into the scrollback at the new width, and takes a screenful back. */
function reflowPrimary(
  screen: Screen,
  cols: number,
  rows: number,
  cursors: Cursor[],
  anchors: Anchor[],
): void {
  const { scrollback, screenTop } = screen;
  const { limit, surplus } = scrollback;
  const places = cursors.map(({ row, col, pendingWrap }) => ({
    line: screenTop + row,
    col: pendingWrap ? col + 1 : col,
  }));
  const cursor = screen.displacedCursor ?? places[0];
  places[0] = cursor;
  const top = { line: screenTop, col: 0 };
  const used = rowsInUse(screen.primary, screen.rows, cursors[0].row);
  const unused = screen.primary.rows().slice(used);

  scrollback.limit = Infinity;
  if (cols === screen.cols) {
    for (let row = 0; row < used; row++) scrollback.push(screen.primary.at(row));
  } else {
    rewrap(screen, cols, used, [top, ...places, ...anchors], cursor);
  }

  // A full screen keeps its bottom in place. Otherwise the top stays while the text fits.
  const lowest = Math.max(scrollback.endLine - rows, scrollback.firstLine);
  const newTop = unused.length === 0 ? lowest : Math.max(lowest, Math.min(top.line, cursor.line));
  const kept: Row[] = [];
  for (let line = newTop; line < scrollback.endLine; line++) {
    kept.push(new Row(cols));
    scrollback.read(line, kept[kept.length - 1]);
  }
  screen.primary = cutGrid([...kept, ...unused], cols, rows);
  screen.screenTop = newTop;
  scrollback.dropFrom(newTop);
  scrollback.limit = limit;
  const excess = Math.max(0, newTop - scrollback.firstLine - limit);
  scrollback.surplus = cols === screen.cols ? Math.min(surplus, excess) : excess;
  scrollback.trim();

  screen.displacedCursor = cursor.line < newTop ? cursor : null;
  cursors.forEach((target, index) => {
    const { line, col } = places[index].line < newTop ? { line: newTop, col: 0 } : places[index];
    target.row = clamp(line - newTop, 0, rows - 1);
    target.col = Math.min(col, cols - 1);
    target.pendingWrap = col >= cols;
  });
}

function rewrap(
  screen: Screen,
  cols: number,
  used: number,
  anchors: Anchor[],
  cursor: Anchor,
): void {
  const { scrollback, screenTop } = screen;
  const end = screenTop + used;
  const below = anchors.filter((anchor) => anchor.line >= end);
  const old = scrollback.takeAll();
  const rewrapper = new Rewrapper(scrollback, cols, anchors, cursor);

  const unpacked = new Row(screen.cols);
  for (let line = old.firstLine; line < screenTop; line++) {
    old.read(line, unpacked);
    rewrapper.add(unpacked, line, false);
  }
  for (let row = 0; row < used; row++) {
    rewrapper.add(screen.primary.at(row), screenTop + row, row === used - 1);
  }
  for (const anchor of below) {
    anchor.line += scrollback.endLine - end;
    anchor.col = Math.min(anchor.col, cols - 1);
  }
}
