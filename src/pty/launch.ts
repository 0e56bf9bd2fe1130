/** Checks what a fork would only find out in the child, where a failure is a mere exit code. */
import { accessSync, constants, type Stats, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

export type Environment = Record<string, string | undefined>;

/** These describe the terminal that this process runs in, and would mislead the child. */
const OUTER_TERMINAL_VARIABLES = [
  "COLUMNS",
  "LINES",
  "STY",
  "TERMCAP",
  "TMUX",
  "TMUX_PANE",
  "WINDOW",
  "WINDOWID",
];

const FALLBACK_PATH = "/usr/bin:/bin";

export function defaultShell(): string {
  return process.env.SHELL || "sh";
}

export function inheritedEnvironment(cwd: string): Environment {
  const env: Environment = { ...process.env, PWD: cwd };
  for (const name of OUTER_TERMINAL_VARIABLES) delete env[name];
  return env;
}

/** The `NAME=value` strings that a process starts with. */
export function environmentEntries(env: Environment): string[] {
  return Object.entries(env).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (!/^[^=\0]+$/.test(name) || String(value).includes("\0")) {
      throw new TypeError(`The environment variable ${JSON.stringify(name)} is not valid`);
    }
    return `${name}=${value}`;
  });
}

export function checkArguments(args: readonly string[]): void {
  if (!Array.isArray(args) || args.some((arg) => typeof arg !== "string" || arg.includes("\0"))) {
    throw new TypeError("A program's arguments must be an array of strings without NUL");
  }
}

export function checkFolder(folder: string): void {
  const stats = statOf(folder);
  if (!stats) throw failure("ENOENT", `Folder not found: ${folder}`);
  if (!stats.isDirectory()) throw failure("ENOTDIR", `Not a folder: ${folder}`);
  if (!mayExecute(folder)) throw failure("EACCES", `No permission to enter the folder ${folder}`);
}

/** Finds a program as a shell in `cwd` would, and returns its full path. */
export function findProgram(file: string, cwd: string, path = process.env.PATH): string {
  const folders = file.includes("/") ? [""] : (path ?? FALLBACK_PATH).split(delimiter);
  const candidates = file === "" ? [] : folders.map((folder) => resolve(cwd, folder, file));
  const found = candidates.find((name) => statOf(name)?.isFile() && mayExecute(name));
  if (found) return found;
  if (candidates.some(statOf)) throw failure("EACCES", `Not an executable program: ${file}`);
  throw failure("ENOENT", `Program not found: ${file || '""'}`);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function mayExecute(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function failure(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}
