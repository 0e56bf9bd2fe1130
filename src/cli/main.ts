#!/usr/bin/env node
import { CommanderError } from "commander";
import { runCommandLine } from "./command-line.js";
import { report } from "./output.js";

// A reader that has the links may go away, as `head` does. The session goes on.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  process.exitCode = await runCommandLine(process.argv.slice(2));
} catch (error) {
  // Commander has printed its own message.
  const isReported = error instanceof CommanderError;
  if (!isReported) report(error instanceof Error ? error.message : String(error));
  process.exitCode = isReported ? error.exitCode : 1;
}
// Not waiting for connections that browsers keep open, but for a pipe to take the last message.
process.stderr.write("", () => process.stdout.write("", () => process.exit()));
