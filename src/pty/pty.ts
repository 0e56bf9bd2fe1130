import { spawnSync } from "node:child_process";
import { closeSync } from "node:fs";
import { resolve } from "node:path";
import { Emitter } from "../terminal/emitter.js";
import type { Terminal } from "../terminal/terminal.js";
import { checkBytes, checkSize } from "../terminal/validate.js";
import { Device } from "./device.js";
import {
  checkArguments,
  checkFolder,
  defaultShell,
  environmentEntries,
  findProgram,
  inheritedEnvironment,
} from "./launch.js";
import { binding, spawnHelperPath } from "./native.js";

/** The signals whose numbers are the same on every Unix. */
export enum Signal {
  SIGHUP = 1,
  SIGINT = 2,
  SIGQUIT = 3,
  SIGILL = 4,
  SIGTRAP = 5,
  SIGABRT = 6,
  SIGFPE = 8,
  SIGKILL = 9,
  SIGSEGV = 11,
  SIGPIPE = 13,
  SIGALRM = 14,
  SIGTERM = 15,
}

export interface PtyOptions {
  terminal?: Terminal | null;
  cols?: number;
  rows?: number;
  env?: Record<string, string | undefined>;
  useOsEnv?: boolean;
}

export interface ForkOptions {
  cwd?: string;
  cols?: number;
  rows?: number;
}

export type PtyEvents = {
  dataReceived: [bytes: Uint8Array];
  /** Comes after the last byte. `signal` is 0 unless one ended the program. */
  exited: [exitCode: number, signal: number];
  /** No input is waiting any more. */
  drained: [];
};

const MAX_WAITING_INPUT = 64 * 1024 * 1024;
const MAX_WAITING_REPLIES = 1024 * 1024;
const KEEP_ID = -1;

/** A pseudoterminal, with or without a program in it. */
export class Pty extends Emitter<PtyEvents> {
  /** Variables for the next `fork`. One that is `undefined` is removed. */
  env: Record<string, string | undefined>;
  /** Whether `env` is laid over this process's environment, or is all that the program gets. */
  useOsEnv: boolean;

  private size = { cols: 80, rows: 24 };
  private connected: Terminal | null = null;
  private disconnect: (() => void)[] = [];
  private device: Device | null = null;
  private childPid: number | null = null;
  /** Set from the program's exit until its last output has been delivered. */
  private exit: PtyEvents["exited"] | null = null;
  private isPaused = false;
  private isParsing = false;
  private waitingReplies = 0;

  constructor(options: PtyOptions = {}) {
    super();
    this.env = options.env ?? { COLORTERM: "truecolor", TERM: "xterm-256color" };
    this.useOsEnv = options.useOsEnv ?? true;
    this.terminal = options.terminal ?? null;
    this.resize(options.cols ?? this.cols, options.rows ?? this.rows);
  }

  get cols(): number {
    return this.size.cols;
  }

  set cols(cols: number) {
    this.resize(cols, this.rows);
  }

  get rows(): number {
    return this.size.rows;
  }

  set rows(rows: number) {
    this.resize(this.cols, rows);
  }

  /** The running program's process id. */
  get pid(): number | null {
    return this.childPid;
  }

  /** The device that programs read and write, such as "/dev/pts/3", while it is open. */
  get ptsName(): string | null {
    return this.device?.name ?? null;
  }

  /** Bytes that were written but wait for the program to read. */
  get waitingInput(): number {
    return this.device?.waitingInput ?? 0;
  }

  get terminal(): Terminal | null {
    return this.connected;
  }

  /** Connects data both ways, takes on the terminal's size, and from then on shares it. */
  set terminal(terminal: Terminal | null) {
    for (const unsubscribe of this.disconnect.splice(0)) unsubscribe();
    this.connected = terminal ?? null;
    if (!terminal) return;
    this.disconnect = [
      terminal.on("dataSent", (bytes) => this.forward(bytes)),
      terminal.on("sizeChanged", () => this.resizeDevice(terminal.cols, terminal.rows)),
    ];
    this.resizeDevice(terminal.cols, terminal.rows);
  }

  /** Starts a program. Throws, and changes nothing, if it or the folder cannot be used. */
  fork(file = defaultShell(), args: readonly string[] = [], options: ForkOptions = {}): void {
    this.checkUnused();
    const cwd = resolve(options.cwd ?? ".");
    const env = this.useOsEnv ? { ...inheritedEnvironment(cwd), ...this.env } : this.env;
    const entries = environmentEntries(env);
    checkArguments(args);
    checkFolder(cwd);
    const path = findProgram(file, cwd, env.PATH);
    this.resize(options.cols ?? this.cols, options.rows ?? this.rows);

    const { fd, pid, pty } = binding().fork(
      // Programs show the name that they were started by, so keep it if the child can find it.
      env.PATH === undefined ? path : file,
      args,
      entries,
      cwd,
      this.cols,
      this.rows,
      KEEP_ID,
      KEEP_ID,
      true,
      spawnHelperPath(),
      // An error thrown inside the native callback would be reported as a mere warning.
      (...exit) => process.nextTick(() => this.handleExit(pid, exit)),
    );
    this.adopt(fd, pty);
    this.childPid = pid;
  }

  /** Opens a pseudoterminal with no program in it. Others reach it at `ptsName`. */
  open(cols = this.cols, rows = this.rows): void {
    this.checkUnused();
    this.resize(cols, rows);
    const { master, slave, pty } = binding().open(cols, rows);
    // Unlike the descriptor that `Device` opens, this one would pass to child processes.
    closeSync(slave);
    const device = this.adopt(master, pty);
    // node-pty can set IUTF8 only when it forks.
    spawnSync("stty", ["iutf8"], { stdio: [device.slave, "ignore", "ignore"] });
  }

  /**
   * Sends input to the program; with none open, it goes nowhere. Returns false if some has to wait:
   * it is delivered in order, and "drained" follows.
   */
  write(data: string | Uint8Array): boolean {
    if (typeof data !== "string") checkBytes("data", data, "a string or a Uint8Array");
    if (this.waitingInput >= MAX_WAITING_INPUT) {
      throw new RangeError(`Input refused: the program has yet to read ${this.waitingInput} bytes`);
    }
    this.device?.write(typeof data === "string" ? Buffer.from(data) : data);
    return this.waitingInput === 0;
  }

  resize(cols: number, rows: number): void;
  resize(size: { cols: number; rows: number }): void;
  resize(first: number | { cols: number; rows: number }, second = Number.NaN): void {
    const { cols, rows } = typeof first === "object" ? first : { cols: first, rows: second };
    checkSize(cols, rows);
    if (this.connected) this.connected.resize(cols, rows);
    else this.resizeDevice(cols, rows);
  }

  /** Signals the program, if one is running. */
  kill(signal: Signal | number | `SIG${string}` = Signal.SIGHUP): void {
    if (this.childPid === null) return;
    try {
      process.kill(this.childPid, signal);
    } catch (error) {
      // It has ended, and the news is on its way.
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
  }

  /** Stops reading, which in time blocks the program. Output and "exited" wait for `resume`. */
  pause(): void {
    this.isPaused = true;
    if (this.device) this.device.paused = true;
  }

  resume(): void {
    this.isPaused = false;
    if (this.exit) process.nextTick(() => this.finish());
    else if (this.device) this.device.paused = false;
  }

  /** Hangs up and releases the device, dropping what is unread. "exited" still follows. */
  close(): void {
    try {
      this.kill();
    } finally {
      const { exit } = this;
      if (exit) process.nextTick(() => this.emit("exited", ...exit));
      this.release();
    }
  }

  private checkUnused(): void {
    if (!this.device) return;
    throw new Error("This Pty is in use: close it or wait for its program to exit");
  }

  private adopt(master: number, name: string): Device {
    this.device = new Device(master, name, {
      onData: (bytes) => this.receive(bytes),
      onDrain: () => this.handleDrain(),
    });
    this.device.paused = this.isPaused;
    return this.device;
  }

  private resizeDevice(cols: number, rows: number): void {
    this.size = { cols, rows };
    this.device?.resize(cols, rows);
  }

  private receive(bytes: Uint8Array): void {
    this.isParsing = true;
    try {
      this.connected?.write(bytes);
    } finally {
      this.isParsing = false;
      // A copy, because listeners may keep it.
      if (this.has("dataReceived")) this.emit("dataReceived", Buffer.from(bytes));
    }
  }

  private forward(bytes: Uint8Array): void {
    if (this.isParsing && this.waitingInput > 0) {
      // A program that keeps asking and never reads the answers must not fill this process.
      this.waitingReplies += bytes.length;
      if (this.waitingReplies > MAX_WAITING_REPLIES) return;
      this.device?.write(bytes);
    } else {
      this.write(bytes);
    }
  }

  private handleDrain(): void {
    this.waitingReplies = 0;
    this.emit("drained");
  }

  private handleExit(pid: number, exit: PtyEvents["exited"]): void {
    if (pid !== this.childPid) {
      // Its device has been closed already.
      this.emit("exited", ...exit);
      return;
    }
    this.childPid = null;
    this.exit = exit;
    this.finish();
  }

  /** Delivers the last output and then "exited". A listener may pause or close on the way. */
  private finish(): void {
    while (this.exit && !this.isPaused) {
      if (this.device?.readFinalOutput()) continue;
      const { exit } = this;
      this.release();
      this.emit("exited", ...exit);
    }
  }

  private release(): void {
    const hadWaitingInput = this.waitingInput > 0;
    this.device?.close();
    this.device = null;
    this.childPid = null;
    this.exit = null;
    if (hadWaitingInput) process.nextTick(() => this.handleDrain());
  }
}
