import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import { ReadStream } from "node:tty";
import { ByteQueue } from "./byte-queue.js";
import { binding } from "./native.js";

const READ_SIZE = 64 * 1024;
/** More than the kernel holds for a pty. A job left in the background cannot delay the end. */
const MAX_FINAL_OUTPUT = 1024 * 1024;
const MAX_RETRY_DELAY = 32;

export interface DeviceListener {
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
  private readonly buffer = Buffer.allocUnsafe(READ_SIZE);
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
      onread: { buffer: this.buffer, callback: (length) => this.deliver(length) },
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

  resize(cols: number, rows: number, width: number, height: number): void {
    if (!this.reader.destroyed) binding().resize(this.master, cols, rows, width, height);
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
    const length = this.readSome(0);
    this.finalOutput += length;
    return length > 0 && this.deliver(length);
  }

  close(): void {
    clearTimeout(this.retryTimer);
    closeSync(this.slave);
    this.reader.destroy();
  }

  private deliver(length: number): true {
    // A copy, because listeners may keep it.
    this.listener.onData(Buffer.from(this.buffer.subarray(0, length)));
    return true;
  }

  private readSome(at: number): number {
    if (this.reader.destroyed) return 0;
    try {
      return readSync(this.master, this.buffer, at, READ_SIZE - at, null);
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
