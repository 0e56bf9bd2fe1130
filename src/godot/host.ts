import type { BulkCopy } from "../screen/bulk-copy.js";

/** A pseudoterminal. Only `close` may block. */
export interface NativePty {
  /** The path of the slave device. */
  readonly name: string;
  /** 0 if there is no child. */
  readonly pid: number;
  /** At most `limit` bytes, or null if there are none now. */
  read(limit: number): Uint8Array | null;
  /** Returns how many of the bytes were taken. */
  write(bytes: Uint8Array): number;
  resize(cols: number, rows: number): void;
  kill(signal: number): void;
  /** Gives the child's status once, after it has ended. */
  reap(): [exitCode: number, signal: number] | null;
  /** Hangs up, and reaps the child, killing it if it lingers. */
  close(): void;
}

export interface PtyFailure {
  readonly step: "open" | "folder" | "program";
  /** The system's words. */
  readonly reason: string;
  readonly isMissing: boolean;
}

/** What the C in godot/core gives the bundle, as the global `host`. */
export interface Host {
  readonly bulkCopy: BulkCopy;
  open(cols: number, rows: number): NativePty | PtyFailure;
  /** `environment` is a list of NAME=value. */
  fork(
    cols: number,
    rows: number,
    argv: readonly string[],
    environment: readonly string[],
    folder: string,
  ): NativePty | PtyFailure;
  /** That of this process. */
  environment(): string[];
}

declare const host: Host;
/** QuickJS has this much of the web's. */
declare const performance: { now(): number };

export const native = host;

/** Milliseconds on a clock that never goes back. */
export function now(): number {
  return performance.now();
}
