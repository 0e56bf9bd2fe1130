import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { execPath } from "node:process";
import { buildAddon } from "./addon.js";
import { runCommand } from "./command.js";
import { ensureTestPrograms } from "./test-programs.js";
import { findGodot, findReleaseTemplate, ROOT } from "./toolchain.js";

await runCommand((args) => {
  ensureTestPrograms();
  findReleaseTemplate();
  for (const version of [4, 3] as const) {
    findGodot(version);
    buildAddon(version);
  }
  const vitest = join(ROOT, "node_modules/vitest/vitest.mjs");
  const command = [vitest, "run", "--config", "test/godot/vitest.config.ts", ...args];
  process.exitCode = spawnSync(execPath, command, { cwd: ROOT, stdio: "inherit" }).status ?? 1;
});
