import type { Screen } from "../screen/screen.js";
import { LogicalLine } from "./logical-line.js";
import type { TextRange } from "./text-range.js";

export interface Link extends TextRange {
  /** As the program wrote it. An OSC 8 link may have any scheme, so check before opening it. */
  readonly url: string;
}

/** A link is followed about this many cells each way, so that hovering over a huge line is cheap. */
const REACH = 8192;

const PLAIN_URL = /\b(?:https?:\/\/|mailto:)[\p{L}\p{M}\p{N}!#-;=?@[\]_~]+/giu;

/** The OSC 8 link or the plain URL at a cell. Negative rows reach into the scrollback. */
export function linkAt(screen: Screen, row: number, col: number): Link | null {
  if (!(row >= -screen.scrollbackLength && row < screen.rows)) return null;
  const wholeRow = Math.floor(row);
  const line = new LogicalLine(screen, wholeRow, Math.ceil(REACH / screen.cols));
  const index = line.cells.findIndex(
    (cell) => cell.row === wholeRow && cell.col <= col && col < cell.endCol,
  );
  return index < 0 ? null : (markedLink(line, index) ?? plainLink(line, index));
}

function markedLink(line: LogicalLine, index: number): Link | null {
  const { cells } = line;
  const { link, linkId } = cells[index].extra;
  if (!link) return null;
  const belongs = (at: number) =>
    cells[at]?.extra.link === link && cells[at].extra.linkId === linkId;
  let from = index;
  let to = index;
  while (belongs(from - 1)) from--;
  while (belongs(to)) to++;
  return { url: link, ...line.rangeOf(from, to) };
}

function plainLink(line: LogicalLine, index: number): Link | null {
  const pattern = new RegExp(PLAIN_URL);
  for (;;) {
    const match = pattern.exec(line.text);
    if (!match || match.index > index) return null;
    const url = trimUrl(match[0], line.text[match.index - 1] === "'");
    // What was trimmed may hold the next URL, as in Markdown's [http://a](http://b).
    pattern.lastIndex = match.index + url.length;
    if (index < pattern.lastIndex && /:\/*[^/]/.test(url)) {
      return { url, ...line.rangeOf(match.index, pattern.lastIndex) };
    }
  }
}

/** Leaves out what belongs to the sentence around a URL: its brackets, quotes and punctuation. */
function trimUrl(text: string, isQuoted: boolean): string {
  let depth = 0;
  let end = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if ("([".includes(character)) depth++;
    if (")]".includes(character)) depth--;
    if (depth < 0 || (isQuoted && character === "'")) break;
    if (!".,:;!?'*([".includes(character)) end = index + 1;
  }
  return text.slice(0, end);
}
