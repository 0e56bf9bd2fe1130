// Plain JavaScript, because it runs before anything that could compile TypeScript is installed.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const installed = statSync("node_modules/.package-lock.json", { throwIfNoEntry: false });

if (!installed || installed.mtimeMs < statSync("package-lock.json").mtimeMs) {
  // Standard output stays free for the links that `npm start` prints.
  console.error("Installing the dependencies");
  // This also runs inside `npm install --global` and `npm pack --dry-run`, whose flags it inherits.
  const flags = "--include=dev --ignore-scripts --no-global --no-dry-run --prefix .";
  execSync(`npm install ${flags}`, { stdio: ["ignore", 2, 2] });
}
