import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** Something that a script needs from the operating system. */
export interface Requirement {
  readonly name: string;
  /** The Debian packages that provide it. */
  readonly packages: readonly string[];
  isPresent(): boolean;
}

/** The full path of the first of these programs that exists. Each is a name on PATH, or a path. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names
    .flatMap((name) =>
      /[\\/]/.test(name) ? [resolve(name)] : folders.map((folder) => resolve(folder, name)),
    )
    .find(isExecutable);
}

/** A program on PATH. Its package has the same name, unless others are given. */
export function program(name: string, ...packages: string[]): Requirement {
  return {
    name,
    packages: packages.length > 0 ? packages : [name],
    isPresent: () => findProgram(name) !== undefined,
  };
}

/** Installs what is missing when run as root with apt. Otherwise throws, saying what to install. */
export function ensureInstalled(requirements: readonly Requirement[]): void {
  let missing = requirements.filter((requirement) => !requirement.isPresent());
  if (missing.length > 0 && process.getuid?.() === 0 && findProgram("apt-get")) {
    console.error(`Installing ${packagesOf(missing).join(", ")}`);
    aptGet("update");
    aptGet("install", "--yes", "--no-install-recommends", ...packagesOf(missing));
    missing = missing.filter((requirement) => !requirement.isPresent());
  }
  if (missing.length > 0) {
    throw new Error(
      `Please install: ${missing.map(({ name }) => name).join(", ")}.\n` +
        `On Debian: sudo apt-get install ${packagesOf(missing).join(" ")}`,
    );
  }
}

function packagesOf(requirements: readonly Requirement[]): string[] {
  return [...new Set(requirements.flatMap(({ packages }) => packages))];
}

/** A failure shows in apt's own output, and afterwards as a requirement that is still missing. */
function aptGet(...args: string[]): void {
  spawnSync("apt-get", ["-qq", "-o", "DPkg::Lock::Timeout=300", ...args], {
    stdio: ["ignore", 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
