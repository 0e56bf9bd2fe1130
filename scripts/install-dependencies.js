// Plain JavaScript, because it runs before anything that could compile TypeScript is installed.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const installed = statSync("node_modules/.package-lock.json", { throwIfNoEntry: false });

if (!installed || installed.mtimeMs < statSync("package-lock.json").mtimeMs) {
  // Standard output stays free for the links that `npm start` prints.
  execSync("npm install --include=dev --ignore-scripts", { stdio: ["ignore", 2, 2] });
}
