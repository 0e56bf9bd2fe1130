import { relative } from "node:path";
import { buildAddon, parseVersions } from "./addon.js";
import { runCommand } from "./command.js";

await runCommand((args) => {
  for (const version of parseVersions(args)) {
    console.log(`Built ${relative(".", buildAddon(version))}`);
  }
});
