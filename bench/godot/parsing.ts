import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildNative, withScratchFolder } from "../../scripts/godot/native.js";
import { ROOT } from "../../scripts/godot/toolchain.js";
import { ensureInstalled } from "../../scripts/system-packages.js";

export interface Workload {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Parsing in QuickJS beside libtsm, with no Godot. The rates are in MB/s of processor time. */
export function measureParsing(workloads: readonly Workload[]) {
  ensureInstalled([
    {
      name: "libtsm",
      packages: ["libtsm-dev"],
      isPresent: () => existsSync("/usr/include/libtsm.h"),
    },
  ]);
  return withScratchFolder((folder) => {
    const [program, input] = [join(folder, "parse"), join(folder, "input")];
    buildNative({
      output: program,
      sources: [join(ROOT, "bench/godot/parse.c")],
      flags: ["-ltsm"],
    });
    return workloads.map(({ name, bytes }) => {
      writeFileSync(input, bytes);
      const output = execFileSync(program, [input], { encoding: "utf8" });
      const [engine, libtsm] = output.split(" ").map((seconds) => bytes.length / 1e6 / +seconds);
      return { name, engine, libtsm };
    });
  });
}
