import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { assembleProject, buildAddon, parseVersions } from "./addon.js";
import { runCommand } from "./command.js";
import { findGodot, ROOT } from "./toolchain.js";

// The first argument may be a version. The others go to Godot, as `--editor` does.
await runCommand((args) => {
  const versionCount = /^\d/.test(args[0] ?? "") ? 1 : 0;
  const [version] = parseVersions(args.slice(0, versionCount));
  const godot = findGodot(version);
  const project = join(ROOT, `dist/godot${version}-demo`);
  buildAddon(version);
  assembleProject(version, `godot/godot${version}/demo`, project);
  const command = ["--path", project, ...args.slice(versionCount)];
  process.exitCode = spawnSync(godot, command, { stdio: "inherit" }).status ?? 1;
});
