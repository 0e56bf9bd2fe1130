import { checkSize } from "../terminal/validate.js";
import { type Line, linesOf } from "./lines.js";

/** `time` is in seconds from the start, in both versions, and never goes down. */
export type CastEvent =
  | { time: number; type: "output" | "input" | "marker" | "exit"; data: string }
  | { time: number; type: "resize"; cols: number; rows: number };

export interface Cast {
  version: 2 | 3;
  cols: number;
  rows: number;
  title: string | null;
  /** The longest pause that a player should keep, in seconds. */
  idleTimeLimit: number | null;
  /** The recorded terminal's colours, as "#rrggbb". There are 8 or 16 `colors`. */
  theme: { foreground: string; background: string; colors: string[] } | null;
  events: CastEvent[];
}

/** A fault in a recording. The message starts with its line. */
export class CastError extends Error {
  override readonly name = "CastError";

  constructor(
    readonly line: number,
    problem: string,
  ) {
    super(`line ${line}: ${problem}`);
  }
}

const EVENT_TYPES = new Map<string, CastEvent["type"]>([
  ["o", "output"],
  ["i", "input"],
  ["m", "marker"],
  ["r", "resize"],
  ["x", "exit"],
]);

const VERSION_1 = "this is asciicast version 1; only versions 2 and 3 can be read";

/** Reads asciicast version 2 or 3. Events of unknown kinds and a cut last line are left out. */
export function parseCast(source: string | Uint8Array): Cast {
  let cast: Cast | undefined;
  let time = 0;
  for (const line of linesOf(source)) {
    if (cast && (line.text.startsWith("#") || isCut(line))) continue;
    try {
      if (!line.isValidText) throw new Error("this is not UTF-8 text");
      if (!cast) {
        cast = readHeader(line.text);
        continue;
      }
      const [stamp, code, data] = readTuple(line.text);
      // Recorders that log input and output from two threads write them slightly out of order.
      time = cast.version === 3 ? time + stamp : Math.max(time, stamp);
      if (!Number.isFinite(time)) throw new Error("the time is too large");
      const type = EVENT_TYPES.get(code);
      if (type) cast.events.push(readEvent(time, type, data));
    } catch (error) {
      throw new CastError(line.number, (error as Error).message);
    }
  }
  if (!cast) throw new CastError(1, "the recording is empty");
  return cast;
}

/** Whether this is the start of an event whose writer was stopped. */
function isCut({ text, isComplete }: Line): boolean {
  const startOfEvent = /^\[\s*([\d.eE+-]*\s*$|[\d.eE+-]+\s*,\s*($|"))/;
  return !isComplete && startOfEvent.test(text) && parseJson(text) === undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readHeader(text: string): Cast {
  // Version 1 is one JSON document, which as a rule has its opening brace on a line of its own.
  if (text === "{") throw new Error(`the header must be on one line, or ${VERSION_1}`);
  const json = parseJson(text);
  if (json === undefined && text.startsWith("{")) throw new Error("the header is not valid JSON");
  const header: Record<string, unknown> = Object(json);
  const { version, title, idle_time_limit: idleTimeLimit = null } = header;
  if (version === undefined) throw new Error('expected an asciicast header with a "version"');
  if (version === 1) throw new Error(VERSION_1);
  if (version !== 2 && version !== 3) {
    throw new Error(`the version is ${JSON.stringify(version)}; only 2 and 3 can be read`);
  }
  if (idleTimeLimit !== null && !isSeconds(idleTimeLimit)) {
    throw new Error('"idle_time_limit" must be a number of seconds');
  }

  const { cols, rows, theme } =
    version === 3
      ? Object(header.term)
      : { cols: header.width, rows: header.height, theme: header.theme };
  if (cols === undefined || rows === undefined) {
    const names = version === 3 ? '"term" with "cols" and "rows"' : '"width" and "height"';
    throw new Error(`the header needs ${names}`);
  }
  checkSize(cols, rows);
  return {
    version,
    cols,
    rows,
    title: typeof title === "string" ? title : null,
    idleTimeLimit: idleTimeLimit || null,
    theme: theme === undefined || theme === null ? null : readTheme(theme),
    events: [],
  };
}

function readTheme(theme: unknown): Cast["theme"] {
  const { fg: foreground, bg: background, palette } = Object(theme);
  const colors = String(palette).split(":");
  const isColor = (color: unknown) => typeof color === "string" && /^#[\da-f]{6}$/i.test(color);
  if ([8, 16].includes(colors.length) && [foreground, background, ...colors].every(isColor)) {
    return { foreground, background, colors };
  }
  throw new Error('a theme needs "fg", "bg" and a "palette" of 8 or 16 colours, all as #rrggbb');
}

function isSeconds(value: unknown): value is number {
  return typeof value === "number" && value >= 0;
}

function readTuple(text: string): [stamp: number, code: string, data: unknown] {
  const tuple = parseJson(text);
  if (tuple === undefined) throw new Error("this is not valid JSON");
  if (!Array.isArray(tuple) || tuple.length !== 3) {
    throw new Error("an event must be [time, code, data]");
  }
  const [stamp, code, data] = tuple;
  if (!isSeconds(stamp)) throw new Error("an event's time must be a number of seconds, from 0");
  if (typeof code !== "string") throw new Error("an event's code must be a string");
  return [stamp, code, data];
}

function readEvent(time: number, type: CastEvent["type"], data: unknown): CastEvent {
  // The specification calls the exit status both a string and numerical.
  if (type === "exit" && typeof data === "number") return { time, type, data: String(data) };
  if (typeof data !== "string") throw new Error("an event's data must be a string");
  if (type !== "resize") return { time, type, data };

  const size = /^(\d+)x(\d+)$/.exec(data);
  if (!size) throw new Error('a resize must give a size such as "80x24"');
  const [cols, rows] = [Number(size[1]), Number(size[2])];
  checkSize(cols, rows);
  return { time, type, cols, rows };
}
