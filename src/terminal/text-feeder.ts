import type { Parser } from "../parser/parser.js";
import { encodeInto, isHighSurrogate } from "../parser/utf8.js";

const BATCH = 16_384;
/** Shared by all terminals, which is safe since parsing calls no listener. */
const scratch = new Uint8Array(BATCH * 3 + 3);

/** Hands strings and bytes to a parser, and joins a surrogate pair that two strings split. */
export class TextFeeder {
  /** The high surrogate that ended the last string, or "". */
  held = "";

  constructor(private readonly parser: Parser) {}

  feed(data: string | Uint8Array): void {
    if (typeof data === "string") {
      const text = this.held + data;
      this.held = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
      this.feedText(text, text.length - this.held.length);
      return;
    }
    if (this.held !== "" && data.length > 0) {
      this.feedText(this.held, 1);
      this.held = "";
    }
    this.parser.parse(data);
  }

  private feedText(text: string, end: number): void {
    for (let from = 0; from < end; ) {
      let to = Math.min(from + BATCH, end);
      if (to < end && (text.codePointAt(to - 1) as number) > 0xffff) to++;
      this.parser.parse(scratch, encodeInto(text, from, to, scratch));
      from = to;
    }
  }
}
