/**
 * node-pty's native binding. Its JavaScript layer is bypassed: that layer closes the device 200 ms
 * after the program exits, read or not, ties IUTF8 to decoding, and spins on a full input queue.
 * The binding is not a public interface, so package.json pins the version.
 */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

interface Binding {
  fork(
    file: string,
    args: readonly string[],
    env: readonly string[],
    cwd: string,
    cols: number,
    rows: number,
    uid: number,
    gid: number,
    utf8: boolean,
    helperPath: string,
    onExit: (exitCode: number, signal: number) => void,
  ): { fd: number; pid: number; pty: string };
  open(cols: number, rows: number): { master: number; slave: number; pty: string };
  resize(fd: number, cols: number, rows: number, width: number, height: number): void;
}

const PACKAGE = "@lydell/node-pty";
const loadModule = createRequire(import.meta.url);

/** Loads on first use, so that a server that shares no pty runs where node-pty cannot. */
export function binding(): Binding {
  const { native } = loadModule(PACKAGE) as { native: Binding | null };
  if (!native) throw new Error(`Pty needs a Unix-like system, and this is ${process.platform}`);
  return native;
}

/** The program through which node-pty starts children on macOS. */
export function spawnHelperPath(): string {
  if (process.platform !== "darwin") return "";
  const platform = `darwin-${process.arch}`;
  const entry = createRequire(loadModule.resolve(PACKAGE)).resolve(`${PACKAGE}-${platform}`);
  return join(dirname(entry), "..", "prebuilds", platform, "spawn-helper");
}
