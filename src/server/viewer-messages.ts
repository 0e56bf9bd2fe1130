/** Checks what viewers send. Nothing that they say is trusted. */

import {
  CloseCode,
  decodeNotice,
  MAX_INPUT_CHUNK,
  MessageKind,
  type ViewerNotice,
  WIRE_VERSION,
} from "../remote/messages.js";
import { slotsOf } from "../terminal/colors.js";
import type { Size } from "../terminal/events.js";
import type { Theme } from "../terminal/theme.js";
import { checkSize } from "../terminal/validate.js";

export const MAX_MESSAGE_SIZE = 1 + MAX_INPUT_CHUNK;
const THEME_COLORS = 16;

export type ViewerMessage =
  | ViewerNotice
  | { type: "input"; bytes: Uint8Array }
  | { type: "acknowledgement" }
  | { type: "heartbeat" };

/** A viewer broke the protocol. Its connection is closed with this code and message. */
export class Violation extends Error {
  constructor(
    message: string,
    readonly code = CloseCode.Malformed,
  ) {
    super(message);
  }
}

export function readMessage(message: Uint8Array, isBinary: boolean): ViewerMessage {
  const kind = isBinary ? message[0] : undefined;
  const hasBody = message.length > 1;
  if (kind === MessageKind.Notice) return readNotice(message);
  if (kind === MessageKind.Input && hasBody) return { type: "input", bytes: message.subarray(1) };
  if (kind === MessageKind.Acknowledgement && !hasBody) return { type: "acknowledgement" };
  if (kind === MessageKind.Heartbeat && !hasBody) return { type: "heartbeat" };
  throw new Violation("Malformed message");
}

function readNotice(message: Uint8Array): ViewerNotice {
  let notice: Record<string, unknown>;
  try {
    notice = Object(decodeNotice(message));
  } catch {
    throw new Violation("Malformed message: a notice must be JSON");
  }
  const { type, version, resume, size, theme } = notice;
  if (type === "size") return { type, size: readSize(size) };
  if (type === "theme") return { type, theme: readTheme(theme) };
  if (type !== "hello") throw new Violation("Malformed message: unknown notice");
  if (version !== WIRE_VERSION) {
    const reason = `This server speaks only version ${WIRE_VERSION} of the protocol`;
    throw new Violation(reason, CloseCode.WrongVersion);
  }
  return {
    type,
    version,
    resume: typeof resume === "string" ? resume : undefined,
    size: size === undefined ? undefined : readSize(size),
    theme: theme === undefined ? undefined : readTheme(theme),
  };
}

function readSize(value: unknown): Size {
  const { cols, rows } = Object(value);
  try {
    checkSize(cols, rows);
  } catch {
    throw new Violation("Malformed message: not a valid size");
  }
  return { cols, rows };
}

/** Keeps only what `slotsOf` has checked. */
function readTheme(value: unknown): Theme {
  try {
    slotsOf(value as Theme);
    const { foreground, background, cursor, selection, colors } = value as Theme;
    return { foreground, background, cursor, selection, colors: colors?.slice(0, THEME_COLORS) };
  } catch {
    throw new Violation("Malformed message: not a valid theme");
  }
}
