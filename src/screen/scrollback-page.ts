import { copyAsciiOut } from "./bulk-copy.js";
import { Bg, Content, type Extra, NO_EXTRA } from "./cell.js";
import { type Row, RowFlag } from "./row.js";

enum Layout {
  PageBytes = 32 * 1024,
  /** The row's flags, and the number of its content words. */
  HeaderBytes = 3,
  /** In the flags: style runs follow the text. */
  Styled = 0x80,
  /** A content word beyond ASCII: this bit and its flags in one byte, then its value in three. */
  Long = 0x80,
  FlagShift = 21,
  CharacterBytes = 4,
  /** The run's end, its two style words and perhaps the index of its `Extra`. */
  RunBytes = 14,
  OffsetBytes = 4,
}

/**
 * Consecutive scrollback rows, packed so that ASCII costs a byte a character and blanks at the end
 * cost nothing. Rows grow from the front of the buffer, and their offsets from the back.
 * The layout is never stored or sent.
 */
export class ScrollbackPage {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly extras: Extra[] = [];
  private used = 0;
  firstLine = 0;
  count = 0;

  /** Makes a page that has room for `row`. */
  constructor(row: Row) {
    this.bytes = new Uint8Array(Math.max(Layout.PageBytes, mostBytesFor(row)));
    this.view = new DataView(this.bytes.buffer);
  }

  hasRoomFor(row: Row): boolean {
    return this.used + mostBytesFor(row) + this.count * Layout.OffsetBytes <= this.bytes.length;
  }

  /** Keeps the first `count` rows. */
  truncate(count: number): void {
    if (count >= this.count) return;
    this.used = this.offsetOf(count);
    this.count = count;
    if (count === 0) this.extras.length = 0;
  }

  flagsOf(index: number): number {
    return this.bytes[this.offsetOf(index)] & RowFlag.All;
  }

  private offsetOf(index: number): number {
    return this.view.getInt32(this.bytes.length - (index + 1) * Layout.OffsetBytes, true);
  }

  /** Adds a row, unless there may be no room for it. */
  add(row: Row): boolean {
    if (!this.hasRoomFor(row)) return false;
    const { bytes, used } = this;
    const length = row.length;
    const isStyled = row.styledTo > 0;
    this.view.setInt32(bytes.length - ++this.count * Layout.OffsetBytes, used, true);
    bytes[used] = isStyled ? row.flags | Layout.Styled : row.flags;
    bytes[used + 1] = length;
    bytes[used + 2] = length >> 8;

    const ascii = copyAsciiOut(row.text, 0, length, bytes, used + Layout.HeaderBytes, 0);
    let at = used + Layout.HeaderBytes + ascii;
    if (ascii < length) at = this.packText(row, ascii, at);
    this.used = isStyled ? this.packStyles(row, at) : at;
    return true;
  }

  private packText(row: Row, from: number, start: number): number {
    const { bytes, view } = this;
    const { text, length } = row;
    let at = start;
    for (let col = from; col < length; col++) {
      const content = text[col];
      if (content < 0x80) {
        bytes[at++] = content;
        continue;
      }
      const head = Layout.Long | (content >> Layout.FlagShift);
      const value = content & Content.Value;
      if (content & Content.Wide) col++;
      if (!(content & Content.Cluster)) {
        view.setInt32(at, head | (value << 8), true);
        at += Layout.CharacterBytes;
        continue;
      }
      const words = row.clusters.words;
      for (let index = value; index <= value + words[value]; index++) {
        view.setInt32(at, head | (words[index] << 8), true);
        at += Layout.CharacterBytes;
      }
    }
    return at;
  }

  private packStyles(row: Row, start: number): number {
    const { view, extras } = this;
    const { fg, bg, styledFrom, styledTo } = row;
    view.setInt32(start, styledFrom | (styledTo << 16), true);
    let at = start + 4;
    for (let col = styledFrom; col < styledTo; ) {
      const end = row.styleRunEnd(col, styledTo);
      view.setUint16(at, end, true);
      view.setInt32(at + 2, fg[col], true);
      view.setInt32(at + 6, bg[col], true);
      at += 10;
      if (bg[col] & Bg.Extra) {
        const extra = row.extraAt(col);
        if (extras.at(-1) !== extra) extras.push(extra);
        view.setInt32(at, extras.length - 1, true);
        at += 4;
      }
      col = end;
    }
    return at;
  }

  /** Unpacks a row into one of the same width. */
  read(index: number, row: Row): void {
    const start = this.offsetOf(index);
    const flags = this.bytes[start];
    row.reset();
    row.flags = flags & RowFlag.All;
    row.length = this.view.getUint16(start + 1, true);
    const at = this.unpackText(row, start + Layout.HeaderBytes);
    if (flags & Layout.Styled) this.unpackStyles(row, at);
  }

  private unpackText(row: Row, start: number): number {
    const { bytes, view } = this;
    const { text, length } = row;
    let at = start;
    for (let col = 0; col < length; col++) {
      const head = bytes[at];
      if (head < Layout.Long) {
        text[col] = head;
        at++;
        continue;
      }
      const flags = (head & ~Layout.Long) << Layout.FlagShift;
      let count = 1;
      if (flags & Content.Cluster) {
        count = bytes[at + 1];
        at += Layout.CharacterBytes;
      }
      for (let index = 0; index < count; index++, at += Layout.CharacterBytes) {
        const codePoint = view.getInt32(at, true) >> 8;
        if (index === 0) text[col] = (flags & ~Content.Cluster) | codePoint;
        else row.clusters.append(col, codePoint);
      }
      if (flags & Content.Wide) text[++col] = Content.Tail;
    }
    return at;
  }

  private unpackStyles(row: Row, start: number): void {
    const view = this.view;
    const styledTo = view.getUint16(start + 2, true);
    let at = start + 4;
    for (let col = view.getUint16(start, true); col < styledTo; ) {
      const end = view.getUint16(at, true);
      const bg = view.getInt32(at + 6, true);
      const hasExtra = (bg & Bg.Extra) !== 0;
      const extra = hasExtra ? this.extras[view.getInt32(at + 10, true)] : NO_EXTRA;
      row.paint(col, end, view.getInt32(at + 2, true), bg, extra);
      at += hasExtra ? Layout.RunBytes : 10;
      col = end;
    }
  }
}

function mostBytesFor(row: Row): number {
  const text = (row.length + row.clusters.used) * Layout.CharacterBytes;
  const styles = row.styledTo > 0 ? 4 + (row.styledTo - row.styledFrom) * Layout.RunBytes : 0;
  return Layout.HeaderBytes + Layout.OffsetBytes + text + styles;
}
