import { Content } from "../screen/cell.js";
import type { Row } from "../screen/row.js";
import type { Screen } from "../screen/screen.js";
import type { TextRange } from "./text-range.js";

/** Only spaces, and with no regular expression, which takes quadratic time on long gaps. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === " ") end--;
  return text.slice(0, end);
}

/** A wide character counts if either half is in the columns. */
function textIn(row: Row, from: number, to: number): string {
  return row.toText(row.text[from] === Content.Tail ? from - 1 : from, Math.min(to, row.lineEnd()));
}

/** Soft wraps are joined, and blanks at the end of a line are dropped. */
export function copyRange(screen: Screen, { start, end }: TextRange): string {
  const lines: string[] = [];
  let text = "";
  for (let line = start[0]; line <= end[0]; line++) {
    const row = screen.rowAt(line - screen.screenTop);
    const isLast = line === end[0];
    const to = isLast ? end[1] : screen.cols;
    text += textIn(row, line === start[0] ? start[1] : 0, to);
    if (row.wrapped && !isLast) continue;
    const textFollows = isLast && (row.wrapped || trimBlanks(row.toText(to)) !== "");
    lines.push(textFollows ? text : trimBlanks(text));
    text = "";
  }
  return lines.join("\n");
}

export function copyRectangle(screen: Screen, { start, end }: TextRange): string {
  const lines: string[] = [];
  for (let line = start[0]; line <= end[0]; line++) {
    lines.push(trimBlanks(textIn(screen.rowAt(line - screen.screenTop), start[1], end[1])));
  }
  return lines.join("\n");
}

/** From the first line to the end of the last text. */
export function wholeText(screen: Screen): TextRange {
  let row = screen.rows - 1;
  const lengthOf = (): number => trimBlanks(screen.rowAt(row).toText()).length;
  while (row > -screen.scrollbackLength && lengthOf() === 0) row--;
  const last = screen.rowAt(row);
  let col = last.textEnd();
  while (col > 0 && last.textAt(col - 1) === " ") col--;
  return { start: [screen.firstLine, 0], end: [screen.screenTop + row, col] };
}
