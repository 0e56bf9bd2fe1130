import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import { ReadStream } from "node:tty";
import { ByteQueue } from "./byte-queue.js";
import { binding } from "./native.js";

const READ_SIZE = 64 * 1024;
/** More than the kernel holds for a pty. A job left in the background cannot delay the end. */
const MAX_FINAL_OUTPUT = 1024 * 1024;
/** Linux gives a pty's reader at most this much at a time. */
const FULL_READ = 4095;
/** How many reads may follow one another before other events get their turn. */
const MAX_READS_IN_A_ROW = 16;
const MAX_RETRY_DELAY = 32;

export interface DeviceListener {
  /** `bytes` is overwritten by the next read. */
  onData(bytes: Uint8Array): void;
  /** Input that had to wait has all been written. */
  onDrain(): void;
}

/** Both ends of one open pseudoterminal. Nothing here blocks. */
export class Device {
  /**
   * Held open so that the program's exit is no hang-up. On a hang-up libuv reports the end after
   * one short read, and the rest of the output is lost.
   */
  readonly slave: number;
  private readonly reader: ReadStream;
  private readonly buffer = new Uint8Array(READ_SIZE);
  private readonly input = new ByteQueue();
  private retryTimer: NodeJS.Timeout | undefined;
  private finalOutput = 0;

  /** Takes over `master`. It starts paused. */
  constructor(
    private readonly master: number,
    readonly name: string,
    private readonly listener: DeviceListener,
  ) {
    try {
      this.slave = openSync(name, constants.O_RDWR | constants.O_NOCTTY);
    } catch (error) {
      closeSync(master);
      throw error;
    }
    const options: SocketConstructorOpts & ConnectOpts = {
      onread: { buffer: this.buffer, callback: (length) => this.handleRead(length) },
    };
    this.reader = new ReadStream(master, options);
    // A device that was revoked gives EIO. The stream then closes `master`, and the exit follows.
    this.reader.on("error", () => {});
  }

  get waitingInput(): number {
    return this.input.length;
  }

  set paused(paused: boolean) {
    if (paused) this.reader.pause();
    else this.reader.resume();
  }

  /** With no size in pixels: a fork cannot set one, and adding it later would raise SIGWINCH. */
  resize(cols: number, rows: number): void {
    if (!this.reader.destroyed) binding().resize(this.master, cols, rows, 0, 0);
  }

  write(bytes: Uint8Array): void {
    const wasEmpty = this.input.length === 0;
    const written = wasEmpty ? this.writeSome(bytes) : 0;
    if (written === bytes.length) return;
    this.input.push(bytes.subarray(written));
    if (wasEmpty) this.retryLater(1);
  }

  /** After the program's exit: delivers some of what it left, or returns false at the end. */
  readFinalOutput(): boolean {
    if (this.finalOutput >= MAX_FINAL_OUTPUT) return false;
    const length = this.readAndDeliver();
    this.finalOutput += length;
    return length > 0;
  }

  close(): void {
    clearTimeout(this.retryTimer);
    closeSync(this.slave);
    this.reader.destroy();
  }

  /** Fast path: after a full read more is probably waiting, so this skips the event loop. */
  private handleRead(firstLength: number): true {
    this.listener.onData(this.buffer.subarray(0, firstLength));
    let length = firstLength;
    for (let reads = 1; reads < MAX_READS_IN_A_ROW; reads++) {
      if (length < FULL_READ || this.reader.isPaused()) break;
      length = this.readAndDeliver();
    }
    return true;
  }

  private readAndDeliver(): number {
    const length = this.readSome();
    if (length > 0) this.listener.onData(this.buffer.subarray(0, length));
    return length;
  }

  private readSome(): number {
    if (this.reader.destroyed) return 0;
    try {
      return readSync(this.master, this.buffer, 0, READ_SIZE, null);
    } catch {
      return 0;
    }
  }

  /** Not through the stream: libuv writes to a pty's master in a loop that blocks the process. */
  private writeSome(bytes: Uint8Array): number {
    if (this.reader.destroyed) return bytes.length;
    try {
      return writeSync(this.master, bytes);
    } catch (error) {
      // Any other error means that nothing will ever read these bytes.
      return (error as NodeJS.ErrnoException).code === "EAGAIN" ? 0 : bytes.length;
    }
  }

  /** Node cannot wait for a bare descriptor to become writable, so this polls, ever more rarely. */
  private retryLater(delay: number): void {
    this.retryTimer = setTimeout(() => {
      const written = this.writeSome(this.input.peek());
      this.input.drop(written);
      if (this.input.length === 0) this.listener.onDrain();
      else this.retryLater(written > 0 ? 1 : Math.min(2 * delay, MAX_RETRY_DELAY));
    }, delay);
  }
}
