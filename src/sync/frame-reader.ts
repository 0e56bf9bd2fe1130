import { type Scroll, sourceOf } from "../screen/find-scroll.js";
import { Row } from "../screen/row.js";
import { type ByteReader, FormatError } from "./bytes.js";
import { unseal } from "./envelope.js";
import { FieldReader } from "./field-codec.js";
import { FIELD_GROUPS, FRAME, fieldsOf, MAX_HISTORY_ROWS, Section } from "./frame-fields.js";
import { NO_PICTURE, type Picture } from "./picture.js";
import { RowReader } from "./row-reader.js";

export interface Frame {
  /** What the frame is a change to: `NO_PICTURE` for the first of a feed. */
  readonly base: Picture;
  readonly picture: Picture;
  readonly scroll: Scroll | null;
  /** Scrollback lines that replace all from `from` on. */
  readonly history: { readonly from: number; readonly rows: Row[] } | null;
}

export function outOfOrder(): FormatError {
  const message = "The frame is out of order: it does not follow the last one that was applied";
  return new FormatError("out-of-order", message);
}

/** Reads and checks a whole frame, and changes nothing. `last` is the mirror's picture. */
export function readFrame(bytes: Uint8Array, last: Picture): Frame {
  const input = unseal(FRAME, bytes);
  const id = input.number(undefined, 1);
  const baseId = id - input.number(id);
  if (baseId !== 0 && baseId !== last.id) throw outOfOrder();
  const base = baseId === 0 ? NO_PICTURE : last;

  const sections = input.number((Section.FirstGroup << FIELD_GROUPS.length) - 1);
  const fields = fieldsOf(base);
  for (const [index, { transfer }] of FIELD_GROUPS.entries()) {
    if (sections & (Section.FirstGroup << index)) transfer(new FieldReader(input), fields);
  }
  const { cols, height } = fields;
  if (fields.cursorRow >= height || fields.cursorCol >= cols)
    input.fail("its cursor is off the screen");

  const baseRows = base.cols === cols ? base.rows : [];
  const blank = new Row(cols);
  const scroll = sections & Section.Scroll ? readScroll(input, height) : null;
  const rows = Array.from({ length: height }, (_, row) => baseRows[sourceOf(row, scroll)] ?? blank);
  if (sections & Section.Rows) readScreen(input, rows);

  let history: Frame["history"] = null;
  if (sections & Section.History) {
    const depth = input.number(fields.screenTop - fields.firstLine);
    const from = fields.screenTop - depth;
    const count = input.number(Math.min(depth, MAX_HISTORY_ROWS));
    const reader = new RowReader(input);
    const baseOf = (index: number): Row => baseRows[from + index - base.screenTop] ?? blank;
    history = { from, rows: Array.from({ length: count }, (_, at) => readRow(reader, baseOf(at))) };
  }
  input.finish();
  return { base, picture: { ...fields, id, rows }, scroll, history };
}

function readScroll(input: ByteReader, height: number): Scroll {
  const top = input.number(height);
  const bottom = input.number(height, top);
  const signed = input.number(2 * height + 1);
  return { top, bottom, count: signed & 1 ? -(signed >> 1) : signed >> 1 };
}

function readRow(reader: RowReader, base: Row): Row {
  const row = base.clone();
  reader.read(row);
  return row;
}

function readScreen(input: ByteReader, rows: Row[]): void {
  const reader = new RowReader(input);
  for (let row = 0; row < rows.length; ) {
    row += input.number(rows.length - row);
    if (row === rows.length) return;
    const end = row + input.number(rows.length - row, 1);
    for (; row < end; row++) rows[row] = readRow(reader, rows[row]);
  }
}
