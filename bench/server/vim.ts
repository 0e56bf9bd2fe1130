import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { sourceLines } from "../engine/workloads.js";
import type { Figure } from "./figure.js";
import { glasstty, joinAsTypist, meteredLink, scratch, startCommand, until } from "./harness.js";

/** Slow enough for each key to get frames of its own, which is the dearest case. */
const KEY_INTERVAL = 40;
const SETTLE_TIME = 300;

const MOVES = {
  lines: "\x05".repeat(50) + "\x19".repeat(25),
  "half pages": "\x04".repeat(20) + "\x15".repeat(10),
  pages: "\x06".repeat(20) + "\x02".repeat(10),
};

export async function* vim(): AsyncIterable<Figure> {
  const file = join(scratch, "code.js");
  writeFileSync(file, sourceLines().slice(0, 5000).join("\n"));
  yield* scroll("plain", ["--cmd", "syntax off", file]);
  yield* scroll("coloured", ["--cmd", "syntax on | set number ruler", file]);
}

async function* scroll(look: string, args: string[]): AsyncIterable<Figure> {
  const recording = join(scratch, `${look}.cast`);
  // It waits for its size, since vim can miss a resize while it starts.
  const program = ["sh", "-c", 'read go; exec vim -Nn -u NONE -i NONE "$@"', "sh", ...args];
  const command = await startCommand(["--record", recording, "--", ...program]);
  const meter = await meteredLink(command.link);
  const { terminal } = await joinAsTypist(meter.link);
  terminal.sendKey({ key: "Enter" });
  await until(terminal, () => terminal.lines().at(-2) !== "");

  async function totals(): Promise<[received: number, written: number]> {
    await delay(SETTLE_TIME);
    const { events } = glasstty.parseCast(readFileSync(recording));
    const output = events.map((event) => (event.type === "output" ? event.data : "")).join("");
    return [meter.bytes, Buffer.byteLength(output)];
  }

  for (const [move, keys] of Object.entries(MOVES)) {
    const before = await totals();
    for (const key of keys) {
      terminal.sendData(Buffer.from(key));
      await delay(KEY_INTERVAL);
    }
    const [received, written] = (await totals()).map((total, index) => total - before[index]);
    yield {
      name: `Bytes to vim's own, ${look}, by ${move}`,
      value: received / written,
      unit: "×",
      target: { atMost: 1 },
      detail: `${received} and ${written} bytes`,
    };
  }
  await command.stop();
}
