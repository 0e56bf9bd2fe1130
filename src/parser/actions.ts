import type { Params } from "./params.js";

/** What the parser finds in the bytes. An `id` is made as by `sequenceId`. */
export interface Actions {
  /**
   * Takes printable ASCII from `bytes[from]`, which is such a byte, and returns where it stopped.
   * Finding the end of the run is left to the receiver so that each byte is read only once.
   */
  printAscii(bytes: Uint8Array, from: number, to: number): number;
  /** Any printable text. The array is reused, and the receiver may change it. */
  print(codePoints: Int32Array, count: number): void;
  /** A C0 control. C1 controls arrive in their two-character ESC form. */
  control(code: number): void;
  esc(id: number): void;
  csi(id: number, params: Params): void;
  osc(data: Uint8Array, endsWithBell: boolean): void;
  dcs(id: number, params: Params, data: Uint8Array): void;
}

/** Packs a sequence's private marker, intermediates and final character, such as "?$p". */
export function sequenceId(name: string): number {
  let id = 0;
  for (let index = 0; index < name.length; index++) id = (id << 7) | name.charCodeAt(index);
  return id;
}

/** The inverse of `sequenceId`. */
export function sequenceName(id: number): string {
  return id === 0 ? "" : sequenceName(id >> 7) + String.fromCharCode(id & 0x7f);
}
