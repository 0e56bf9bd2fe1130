import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { ensureInstalled, program } from "../system-packages.js";
import { CACHE, digest, findQuickJs, ROOT } from "./toolchain.js";

const COMPILER = process.env.CC || "cc";
const COMMON_FLAGS = ["-std=gnu11", "-D_GNU_SOURCE", "-fPIC", "-fvisibility=hidden"];
const RELEASE_FLAGS = ["-O2", "-DNDEBUG"];
const SANITIZER_FLAGS = ["-O0", "-g", "-fsanitize=address"];
const WARNING_FLAGS = ["-Wall", "-Wextra", "-Wno-unused-parameter"];
const QUICKJS_SOURCES = ["quickjs.c", "libregexp.c", "libunicode.c", "dtoa.c"];

export interface NativeTarget {
  readonly output: string;
  /** C files, besides those of godot/core. */
  readonly sources: readonly string[];
  /** More for the compiler and the linker. */
  readonly flags?: readonly string[];
  /** What QuickJS runs; the engine by default. */
  readonly entry?: string;
  readonly sanitize?: boolean;
}

export function cFilesIn(folder: string): string[] {
  const names = readdirSync(join(ROOT, folder)).filter((name) => name.endsWith(".c"));
  return names.sort().map((name) => join(ROOT, folder, name));
}

export function withScratchFolder<Result>(use: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "glasstty-"));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Links some C with the shared core, QuickJS and the bundled engine. */
export function buildNative(target: NativeTarget): void {
  const { output, sources, flags = [], entry = join(ROOT, "src/godot/main.ts"), sanitize } = target;
  ensureInstalled([program(COMPILER, "gcc", "libc6-dev")]);
  const modeFlags = [...COMMON_FLAGS, ...(sanitize ? SANITIZER_FLAGS : RELEASE_FLAGS)];
  const quickJs = findQuickJs();
  const objects = compileQuickJs(quickJs, modeFlags);

  mkdirSync(dirname(output), { recursive: true });
  withScratchFolder((folder) => {
    const bundle = join(folder, "bundle.c");
    writeFileSync(bundle, `const char engine_bundle[] = {${bundleEngine(entry).join(",")},0};\n`);
    compile([
      ...modeFlags,
      ...WARNING_FLAGS,
      ...["-isystem", quickJs, "-I", join(ROOT, "godot/core"), "-o", output],
      ...[...sources, ...cFilesIn("godot/core"), bundle, ...objects],
      ...[...flags, "-lm", "-lpthread", "-lutil"],
    ]);
  });
}

/** The output is ASCII. Minifying the syntax inlines enums and constants, which QuickJS does not. */
function bundleEngine(entry: string): Uint8Array {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    format: "iife",
    target: "es2022",
    minifySyntax: true,
    minifyWhitespace: true,
    write: false,
  });
  return outputFiles[0].contents;
}

/** This takes about a minute, so the objects are kept. */
function compileQuickJs(source: string, flags: readonly string[]): string[] {
  const files = readdirSync(source).filter((name) => /\.[ch]$/.test(name));
  const key = digest(
    execFileSync(COMPILER, ["--version"]),
    flags.join(" "),
    ...files.sort().map((name) => readFileSync(join(source, name))),
  );
  const folder = join(CACHE, `quickjs-${key}`);
  mkdirSync(folder, { recursive: true });
  return QUICKJS_SOURCES.map((name) => {
    const object = join(folder, name.replace(/c$/, "o"));
    if (existsSync(object)) return object;
    console.error(`Compiling QuickJS: ${name}`);
    const partial = `${object}.${process.pid}`;
    compile([...flags, "-w", "-c", join(source, name), "-o", partial]);
    renameSync(partial, object);
    return object;
  });
}

function compile(args: readonly string[]): void {
  execFileSync(COMPILER, args, { stdio: ["ignore", 2, 2] });
}
