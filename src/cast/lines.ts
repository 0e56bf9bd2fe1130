import { decodeUtf8, encodeUtf8 } from "../parser/utf8.js";
import { checkBytes } from "../terminal/validate.js";

export interface Line {
  /** Counted from 1. */
  number: number;
  text: string;
  /** False for a last line with no line break, which may have been cut. */
  isComplete: boolean;
  isValidText: boolean;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/**
 * The lines that are not blank, trimmed, which also removes a byte-order mark. Each is decoded on
 * its own, since a long recording can be larger than a string.
 */
export function* linesOf(source: string | Uint8Array): Generator<Line> {
  const bytes = asUtf8(source);
  for (let from = 0, number = 1; from < bytes.length; number++) {
    let to = from;
    while (to < bytes.length && bytes[to] !== LINE_FEED && bytes[to] !== CARRIAGE_RETURN) to++;
    const line = bytes.subarray(from, to);
    const decoded = decodeUtf8(line);
    const text = decoded.trim();
    const isComplete = to < bytes.length;
    if (text) yield { number, text, isComplete, isValidText: decodedCleanly(line, decoded) };
    from = to + (bytes[to] === CARRIAGE_RETURN && bytes[to + 1] === LINE_FEED ? 2 : 1);
  }
}

/** A recording may well contain U+FFFD, so finding one is not yet a fault. */
function decodedCleanly(bytes: Uint8Array, decoded: string): boolean {
  if (!decoded.includes("\ufffd")) return true;
  return encodeUtf8(decoded).every((byte, index) => byte === bytes[index]);
}

function asUtf8(source: string | Uint8Array): Uint8Array {
  if (typeof source === "string") return encodeUtf8(source);
  checkBytes("source", source, "a string or a Uint8Array");

  // Windows PowerShell writes redirected text as UTF-16.
  const isLittleEndian = source[0] === 0xff && source[1] === 0xfe;
  if (!isLittleEndian && !(source[0] === 0xfe && source[1] === 0xff)) return source;
  const units = new DataView(source.buffer, source.byteOffset, source.length);
  let text = "";
  for (let at = 0; at + 1 < source.length; at += 2) {
    text += String.fromCharCode(units.getUint16(at, isLittleEndian));
  }
  return encodeUtf8(text);
}
