import { existsSync, readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { join } from "../server/support.js";
import { type CommandOptions, runCommand, startCommand } from "../support/command.js";

/** Starts the command, and stops it after the test. */
export async function serve(args: string[], options?: CommandOptions) {
  const command = await startCommand(args, options);
  onTestFinished(async () => void (await command.stop()));
  return command;
}

/** The same, with a typist. */
export async function serveAndJoin(args: string[], options?: CommandOptions) {
  const command = await serve(args, options);
  const viewer = await join(command.link);
  const { terminal } = viewer;
  return { ...command, viewer, terminal, screen: () => terminal.copyAll() };
}

/** Checks that the command fails with one line and no link, and returns that line. */
export async function failureOf(args: string[], options?: CommandOptions): Promise<string> {
  const { exitCode, stdout, stderr } = await runCommand(["--no-open", ...args], options);
  expect({ exitCode, stdout, stderr }).toEqual({
    exitCode: 1,
    stdout: "",
    stderr: expect.stringMatching(/^glasstty: .+\n$/),
  });
  return stderr;
}

/** A zombie has ended, whether or not anyone has collected it yet. */
export function isRunning(pid: number): boolean {
  const path = `/proc/${pid}/stat`;
  return existsSync(path) && !/\) Z /.test(readFileSync(path, "utf8"));
}
