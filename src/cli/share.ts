import { setTimeout as delay } from "node:timers/promises";
import { defaultShell, findProgram } from "../pty/launch.js";
import { Pty, Signal } from "../pty/pty.js";
import type { ExitStatus } from "../remote/messages.js";
import { Terminal } from "../terminal/terminal.js";
import { record } from "./record.js";
import { type SiteOptions, startSite } from "./site.js";
import { exitCodeFor, firstViewer, stopSignal } from "./waiting.js";

export interface ShareOptions extends SiteOptions {
  record?: string;
  overwrite?: boolean;
}

/** In milliseconds. How long a program may take to end after a hang-up. */
const HANG_UP_TIMEOUT = 2000;
/** How long the browser may take to arrive, when the program has already ended. */
const BROWSER_TIMEOUT = 5000;

/** Shares a program until it ends or this process is told to stop. Resolves to the exit code. */
export async function share(command: string[], options: ShareOptions): Promise<number> {
  const [file = defaultShell(), ...args] = command;
  if (options.overwrite && options.record === undefined) {
    throw new Error("--overwrite needs --record FILE");
  }
  // Checked first, so that a mistake opens no browser and leaves no recording behind.
  findProgram(file, process.cwd());
  const site = await startSite(options);

  const terminal = new Terminal({ scrollback: options.scrollback });
  const pty = new Pty({ terminal });
  if (options.record !== undefined) {
    const overwrite = options.overwrite ?? false;
    record(pty, terminal, { path: options.record, overwrite, command: command.join(" ") });
  }
  const session = site.sessions.share("", pty, { keepAfterExit: true });
  const stopped = stopSignal();
  const visited = firstViewer(session);
  const exited = new Promise<ExitStatus>((resolve) => {
    pty.on("exited", (exitCode, signal) => resolve({ exitCode, signal }));
  });

  // Before the fork, or the browser would inherit the pty.
  await site.openBrowser(session);
  pty.fork(file, args);
  site.printLinks(session);

  const outcome = await Promise.race([exited, stopped]);
  if (typeof outcome === "number") await endProgram(pty, exited);
  else if (options.open) await Promise.race([visited, stopped, delay(BROWSER_TIMEOUT)]);
  await site.sessions.close();

  if (typeof outcome === "number") return exitCodeFor(outcome);
  return outcome.signal ? exitCodeFor(outcome.signal) : outcome.exitCode;
}

async function endProgram(pty: Pty, exited: Promise<unknown>): Promise<void> {
  pty.kill(Signal.SIGHUP);
  await Promise.race([exited, delay(HANG_UP_TIMEOUT)]);
  if (pty.pid === null) return;
  try {
    // The whole process group, since children inherit a choice to ignore the hang-up.
    process.kill(-pty.pid, Signal.SIGKILL);
  } catch {
    // It has ended just now.
  }
  await Promise.race([exited, delay(HANG_UP_TIMEOUT)]);
}
