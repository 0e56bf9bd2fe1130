import { findScroll, type Scroll, sourceOf } from "../screen/find-scroll.js";
import { Row } from "../screen/row.js";
import { sameRow } from "../screen/row-difference.js";
import type { Scrollback } from "../screen/scrollback.js";
import { ByteWriter } from "./bytes.js";
import { seal } from "./envelope.js";
import { FieldWriter } from "./field-codec.js";
import { FIELD_GROUPS, FRAME, fieldsOf, MAX_HISTORY_ROWS, Section } from "./frame-fields.js";
import type { Picture } from "./picture.js";
import { RowWriter } from "./row-writer.js";

/** A frame takes no further scrollback line once it has this many bytes of them. */
const HISTORY_BYTES = 32 * 1024;

/** The scrollback lines that a frame may carry. The mirror drops what it has from `from` on. */
export interface History {
  readonly source: Scrollback;
  readonly from: number;
  readonly to: number;
}

export interface WrittenFrame {
  /** Null if there is nothing to say. */
  readonly bytes: Uint8Array | null;
  /** The line after the last of the history that fitted. */
  readonly historyEnd: number;
}

function sameField(a: unknown, b: unknown): boolean {
  return a === b || (Array.isArray(a) && String(a) === String(b));
}

export function writeFrame(base: Picture, next: Picture, history: History | null): WrittenFrame {
  const body = new ByteWriter();
  const [baseFields, nextFields] = [fieldsOf(base), fieldsOf(next)];
  let sections = 0;
  for (const [index, { names, transfer }] of FIELD_GROUPS.entries()) {
    if (names.every((name) => sameField(baseFields[name], nextFields[name]))) continue;
    sections |= Section.FirstGroup << index;
    transfer(new FieldWriter(body), { ...nextFields });
  }

  const baseRows = base.cols === next.cols ? base.rows : [];
  const blank = new Row(next.cols);
  sections |= writeScreen(body, baseRows, next.rows, blank);

  let historyEnd = 0;
  if (history) {
    sections |= Section.History;
    body.number(next.screenTop - history.from);
    historyEnd = writeHistory(body, history, (line) => baseRows[line - base.screenTop] ?? blank);
  }
  if (sections === 0) return { bytes: null, historyEnd };

  const contents = new ByteWriter();
  contents.number(next.id);
  contents.number(next.id - base.id);
  contents.number(sections);
  contents.raw(body.contents());
  return { bytes: seal(FRAME, contents), historyEnd };
}

/** Writes the scroll and the runs of changed rows, and returns the sections that it used. */
function writeScreen(
  out: ByteWriter,
  before: readonly Row[],
  after: readonly Row[],
  blank: Row,
): number {
  const scroll = before.length === after.length ? findScroll(before, after) : null;
  if (scroll) writeScroll(out, scroll);
  const bases = after.map((_, row) => before[sourceOf(row, scroll)] ?? blank);
  const changed = after.map((row, index) => !sameRow(row, bases[index]));
  const sections = scroll ? Section.Scroll : 0;
  if (!changed.includes(true)) return sections;

  const writer = new RowWriter(out);
  for (let row = 0; row < after.length; ) {
    const start = indexFrom(changed, true, row);
    const end = indexFrom(changed, false, start);
    out.number(start - row);
    if (start < end) out.number(end - start);
    for (row = start; row < end; row++) writer.write(after[row], bases[row]);
  }
  return sections | Section.Rows;
}

function indexFrom(flags: boolean[], value: boolean, from: number): number {
  const index = flags.indexOf(value, from);
  return index < 0 ? flags.length : index;
}

function writeScroll(out: ByteWriter, { top, bottom, count }: Scroll): void {
  out.number(top);
  out.number(bottom);
  out.number(count > 0 ? count * 2 : 1 - count * 2);
}

/** A line that was on the mirror's screen is sent as a change to that row, which is often none. */
function writeHistory(out: ByteWriter, history: History, baseOf: (line: number) => Row): number {
  const rows = new ByteWriter();
  const writer = new RowWriter(rows);
  const row = new Row(baseOf(history.from).cols);
  const end = Math.min(history.to, history.from + MAX_HISTORY_ROWS);
  let line = history.from;
  for (; line < end && rows.length < HISTORY_BYTES; line++) {
    history.source.read(line, row);
    writer.write(row, baseOf(line));
  }
  out.number(line - history.from);
  out.raw(rows.contents());
  return line;
}
