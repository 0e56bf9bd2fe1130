import { onTestFinished } from "vitest";
import { Pty, type PtyOptions, Signal } from "../../src/pty/index.js";

/** A pty whose output is kept, and which is closed after the test. */
export function watchedPty(options?: PtyOptions) {
  const pty = new Pty(options);
  const chunks: Uint8Array[] = [];
  pty.on("dataReceived", (bytes) => chunks.push(bytes));
  const exited = new Promise((resolve) => pty.on("exited", (...status) => resolve(status)));
  onTestFinished(() => {
    pty.kill(Signal.SIGKILL);
    pty.close();
  });
  return { pty, exited, output: () => Buffer.concat(chunks).toString() };
}

/** What a shell script prints. */
export async function outputOf(script: string, options?: PtyOptions, forkOptions = {}) {
  const { pty, exited, output } = watchedPty(options);
  pty.fork("sh", ["-c", script], forkOptions);
  await exited;
  return output();
}
