import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildNative, withScratchFolder } from "../../scripts/godot/native.js";
import { ROOT } from "../../scripts/godot/toolchain.js";
import { ensureInstalled } from "../../scripts/system-packages.js";
import { COLS, ROWS, SCROLLBACK, type Workload, WRITE_BYTES } from "../engine/workloads.js";

const SIZE = 2 * 1024 * 1024;

/** Parsing in QuickJS beside libtsm, with no Godot. */
export function benchParsing(workloads: readonly Workload[]): void {
  const isPresent = () => existsSync("/usr/include/libtsm.h");
  ensureInstalled([{ name: "libtsm", packages: ["libtsm-dev"], isPresent }]);
  const settings = Object.entries({ COLS, ROWS, SCROLLBACK, WRITE_BYTES });
  const flags = [...settings.map(([name, value]) => `-D${name}=${value}`), "-ltsm"];

  const table: Record<string, Record<string, number>> = {};
  withScratchFolder((folder) => {
    const [program, input] = [join(folder, "parse"), join(folder, "input")];
    buildNative({ output: program, sources: [join(ROOT, "bench/godot/parse.c")], flags });
    for (const { name, make } of workloads) {
      const bytes = make(SIZE);
      writeFileSync(input, bytes);
      const times = execFileSync(program, [input], { encoding: "utf8" }).split(" ");
      const [ours, libtsm] = times.map((seconds) => bytes.length / 1e6 / Number(seconds));
      table[name] = {
        QuickJS: Number(ours.toFixed(2)),
        libtsm: Number(libtsm.toFixed(1)),
        ratio: Number((ours / libtsm).toFixed(2)),
      };
    }
  });
  console.log("Parsing, in MB a second of processor time");
  console.log("Targets: QuickJS at least 2 on each; a ratio of at least 0.2 on source code");
  console.table(table);
}
