import { checkSize } from "../terminal/validate.js";
import { type NativePty, native, now, type PtyFailure } from "./host.js";
import { ReadPacer } from "./read-pacer.js";
import { ErrorCode, GodotError, type Notify, toBytes, toStrings, typeName } from "./values.js";

/**
 * More than a kernel holds for a pseudoterminal. Once this much was read after the child's end,
 * the rest comes from a process that it left behind, and `exited` waits no longer.
 */
const MAX_READ_AFTER_EXIT = 256 * 1024;

/** These describe the terminal that Godot was started from. */
const STALE_VARIABLES = ["COLUMNS", "LINES", "TERMCAP", "TMUX", "TMUX_PANE", "STY", "WINDOWID"];

/** The logic of the PTY node. */
export class PtyPart {
  cols = 80;
  rows = 24;
  private pty: NativePty | null = null;
  /** Input that the kernel had no room for, oldest first. */
  private unsent: Uint8Array[] = [];
  private exit: { status: [number, number]; bytesRead: number } | null = null;
  private readonly pacer = new ReadPacer(now);

  constructor(private readonly notify: Notify) {}

  get isOpen(): boolean {
    return this.pty !== null;
  }

  get pid(): number {
    return this.exit ? 0 : (this.pty?.pid ?? 0);
  }

  get ptsName(): string {
    return this.pty?.name ?? "";
  }

  /** A size of 0 keeps the current one. The environment comes as its names and its values. */
  fork(
    file: string,
    args: readonly unknown[],
    folder: string,
    cols: number,
    rows: number,
    names: readonly unknown[],
    values: readonly unknown[],
    useOsEnv: boolean,
  ): void {
    const inherited = ownEnvironment();
    const argv = [file || inherited.get("SHELL") || "sh", ...toStrings(args, "An argument")];
    const variables = useOsEnv ? inherited : new Map<string, string>();
    for (const [index, name] of toStrings(names, "A name in env").entries()) {
      variables.set(name, variableText(name, values[index]));
    }
    const environment = [...variables].map(([name, value]) => `${name}=${value}`);

    this.prepare(cols, rows);
    const pty = native.fork(this.cols, this.rows, argv, environment, folder || ".");
    if ("step" in pty) throw errorFor(pty, pty.step === "folder" ? folder : argv[0]);
    this.pty = pty;
  }

  open(cols: number, rows: number): void {
    this.prepare(cols, rows);
    const pty = native.open(this.cols, this.rows);
    if ("step" in pty) throw errorFor(pty, "");
    this.pty = pty;
  }

  write(data: unknown): void {
    const bytes = toBytes(data);
    if (!this.pty || bytes.length === 0) return;
    this.unsent.push(bytes);
    this.send(this.pty);
  }

  resize(cols: number, rows: number): void {
    checkSize(cols, rows);
    this.cols = cols;
    this.rows = rows;
    this.pty?.resize(cols, rows);
  }

  kill(signal: number): void {
    this.pty?.kill(signal);
  }

  close(): void {
    this.pty?.close();
    this.pty = null;
    this.exit = null;
    this.unsent = [];
  }

  /** Starts a frame's work. Returns true if `step` should follow. */
  beginFrame(): boolean {
    const { pty } = this;
    if (!pty) return false;
    this.pacer.beginFrame();
    this.send(pty);
    // Reaping comes before reading, so that an empty read after it proves that all was read.
    const status = pty.reap();
    if (status) this.exit = { status, bytesRead: 0 };
    return true;
  }

  /** Reports one chunk of output, or the exit. Returns true if the frame has time for more. */
  step(): boolean {
    const { pty, exit, pacer } = this;
    const allowance = pacer.allowance();
    if (!pty || allowance === 0) return false;

    const bytes = exit && exit.bytesRead > MAX_READ_AFTER_EXIT ? null : pty.read(allowance);
    pacer.took(bytes?.length ?? 0);
    if (bytes) {
      if (exit) exit.bytesRead += bytes.length;
      this.notify("data_received", bytes);
    } else if (exit) {
      this.close();
      this.notify("exited", ...exit.status);
    }
    return bytes !== null;
  }

  private prepare(cols: number, rows: number): void {
    if (this.pty) {
      const advice = this.pid ? 'wait for "exited", or call close()' : "call close()";
      throw new GodotError(ErrorCode.AlreadyInUse, `This PTY is in use: ${advice} first`);
    }
    this.resize(cols || this.cols, rows || this.rows);
  }

  private send(pty: NativePty): void {
    const { unsent } = this;
    while (unsent.length > 0) {
      const count = pty.write(unsent[0]);
      if (count === 0) return;
      if (count === unsent[0].length) unsent.shift();
      else unsent[0] = unsent[0].subarray(count);
    }
  }
}

function ownEnvironment(): Map<string, string> {
  const variables = new Map<string, string>();
  for (const entry of native.environment()) {
    const equals = entry.indexOf("=");
    if (equals > 0) variables.set(entry.slice(0, equals), entry.slice(equals + 1));
  }
  for (const name of STALE_VARIABLES) variables.delete(name);
  return variables;
}

function variableText(name: string, value: unknown): string {
  if (name === "" || name.includes("=")) {
    throw new TypeError(`"${name}" in env cannot be the name of a variable`);
  }
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new TypeError(`${name} in env must be a String or a number, not ${typeName(value)}`);
}

function errorFor({ step, reason, isMissing }: PtyFailure, subject: string): GodotError {
  if (step === "open") {
    return new GodotError(ErrorCode.CantCreate, `Cannot open a pseudoterminal: ${reason}`);
  }
  if (step === "folder") {
    return new GodotError(ErrorCode.FileBadPath, `Cannot enter the folder "${subject}": ${reason}`);
  }
  const code = isMissing ? ErrorCode.FileNotFound : ErrorCode.CantFork;
  return new GodotError(code, `Cannot run the program "${subject}": ${reason}`);
}
