import type { Params } from "../parser/params.js";
import type { Emulator } from "./emulator.js";

export type Handler = (emulator: Emulator) => void;
export type CsiHandler = (emulator: Emulator, params: Params) => void;
/** `text` follows the command's number. A reply ends with the request's own `terminator`. */
export type OscHandler = (emulator: Emulator, text: string, terminator: string) => void;
export type DcsHandler = (emulator: Emulator, text: string, params: Params) => void;

/** Related sequences, each by its marker, intermediates and final character, or its OSC number. */
export interface Family {
  readonly control?: Record<string, Handler>;
  readonly esc?: Record<string, Handler>;
  readonly csi?: Record<string, CsiHandler>;
  readonly osc?: Record<number, OscHandler>;
  readonly dcs?: Record<string, DcsHandler>;
}

export const CSI = "\x1b[";
export const OSC = "\x1b]";

export function dcs(body: string): string {
  return `\x1bP${body}\x1b\\`;
}

/** A sequence that terminals below this conformance level (DECSCL) ignore. */
export function fromLevel(level: number, handler: CsiHandler): CsiHandler {
  return (emulator, params) => {
    if (emulator.level >= level) handler(emulator, params);
  };
}
