export const COLS = 200;
export const ROWS = 60;

export interface Workload {
  /** How many frames one measurement has. */
  readonly frames: number;
  /** Whether the text is typed and echoed, and not simply written. */
  readonly isTyped?: boolean;
  /** What changes in this frame. */
  text(frame: number): string;
}

const WORDS = "error const return await import while string number buffer screen cursor".split(" ");

/** Coloured words that fill a row. Rows with different seeds differ in nearly every cell. */
function row(seed: number): string {
  let text = "";
  for (let col = 0, index = seed * 7; col < COLS; index++) {
    const word = `${WORDS[(index * index + seed) % WORDS.length]} `.slice(0, COLS - col);
    text += `\x1b[${31 + ((index + seed) % 7)}m${word}`;
    col += word.length;
  }
  return `${text}\x1b[m`;
}

export function screenful(seed: number): string {
  return `\x1b[H${Array.from({ length: ROWS }, (_, index) => row(seed + index * 31)).join("\r\n")}`;
}

export const WORKLOADS: Record<string, Workload> = {
  "full repaint": { frames: 15, text: (frame) => screenful(frame + 1) },
  "scroll one row": { frames: 15, text: (frame) => `\r\n${row(frame)}` },
  "one typed character": { frames: 30, isTyped: true, text: (frame) => "abcdefg"[frame % 7] },
};
