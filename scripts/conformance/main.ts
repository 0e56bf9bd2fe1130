import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { program } from "commander";
import { esctest } from "./esctest.js";
import type { CaseResult, RunOptions, Suite } from "./suite.js";
import { emoji, graphemeBreaks } from "./unicode.js";
import { xtermScreens } from "./xterm-screens.js";

interface Options extends RunOptions {
  readonly details?: boolean;
}

type KnownFailures = Partial<Record<string, { reason: string; cases: string[] }[]>>;

const SUITES = [xtermScreens, graphemeBreaks, emoji, esctest];
const SEARCH_DEPTH = 2;

const knownFailures: KnownFailures = JSON.parse(
  readFileSync(new URL("./known-failures.json", import.meta.url), "utf8"),
);

function findSuites(folder: string, depth: number): { suite: Suite; folder: string }[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const here = SUITES.filter(({ marker }) => entries.some(({ name }) => marker.test(name)));
  if (here.length > 0 || depth === 0) return here.map((suite) => ({ suite, folder }));
  return entries
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => findSuites(join(folder, name), depth - 1));
}

/** Prints the suite's score and its surprises, and returns the number of regressions. */
function report(suite: Suite, results: CaseResult[], options: Options): number {
  const known = new Set(knownFailures[suite.name]?.flatMap(({ cases }) => cases));
  const passed = results.filter(({ status }) => status === "passed");
  const failed = results.filter(({ status }) => status === "failed");
  const regressions = failed.filter(({ name }) => !known.has(name));

  const notes = Object.entries({
    "expected to fail in xterm too": results.length - passed.length - failed.length,
    "known to fail": failed.length - regressions.length,
    regressed: regressions.length,
  }).flatMap(([what, count]) => (count > 0 ? [`, ${count} ${what}`] : []));
  console.log(`${suite.name}: ${passed.length} of ${results.length} pass${notes.join("")}`);

  for (const { name, detail } of options.details ? failed : regressions) {
    console.log(`  ${known.has(name) ? "known failure" : "REGRESSION"}: ${name}`);
    if (options.details) console.log(detail.replace(/^/gm, "      "));
  }
  for (const { name } of passed) {
    if (known.has(name)) console.log(`  passes, though listed as a known failure: ${name}`);
  }
  return regressions.length;
}

async function run(folders: string[], options: Options): Promise<void> {
  const found = folders.flatMap((folder) => {
    // npm runs scripts in the package's folder, and says here where it was called.
    const suites = findSuites(resolve(process.env.INIT_CWD ?? ".", folder), SEARCH_DEPTH);
    if (suites.length === 0) throw new Error(`${folder} holds no suite`);
    return suites;
  });

  let cases = 0;
  for (const { suite, folder } of found) {
    const results = await suite.run(folder, options);
    if (results.length === 0 && !options.filter) throw new Error(`No case ran in ${folder}`);
    if (results.length > 0 && report(suite, results, options) > 0) process.exitCode = 1;
    cases += results.length;
  }
  if (cases === 0) throw new Error(`No case matches ${options.filter}`);
}

try {
  await program
    .name("npm run conformance --")
    .description("Scores the terminal on outside test suites, and fails on a regression.")
    .argument("<folders...>", "folders that hold suites, or their parents")
    .option("--filter <regex>", "run only the cases whose names match", (text) => new RegExp(text))
    .option("--details", "say what went wrong in each failure, known ones too")
    .showHelpAfterError()
    .action(run)
    .parseAsync();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
