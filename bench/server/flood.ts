import { setTimeout as delay } from "node:timers/promises";
import { COLS, ROWS } from "../engine/workloads.js";
import { median } from "../median.js";
import { type Figure, megabytes, round } from "./figure.js";
import { workloadFile } from "./files.js";
import { glasstty, joinAsTypist, meteredLink, startCommand, until } from "./harness.js";

const FLOODS = ["source code", "ls -lR --color", "cursor jumps", "24-bit colour"];
const FILE_BYTES = 25e6;
const REPEATS = 8;
const INTERRUPTS = 10;

export async function* flood(): AsyncIterable<Figure> {
  for (const workload of FLOODS) yield await measureFlood(workload);
}

async function measureFlood(workload: string): Promise<Figure> {
  const { path, bytes } = workloadFile(workload, FILE_BYTES);
  const script = `read go; for n in $(seq ${REPEATS}); do cat "$0"; done`;
  const command = await startCommand(["--", "sh", "-c", script, path]);
  const meter = await meteredLink(command.link);
  const viewer = await joinAsTypist(meter.link);
  viewer.terminal.sendKey({ key: "Enter" });
  while (viewer.state === "connected") await delay(20);
  await command.stop();

  const expected = new glasstty.Terminal({ cols: COLS, rows: ROWS });
  for (let repeat = 0; repeat < REPEATS; repeat++) expected.write(bytes);
  if (viewer.terminal.copyAll() !== expected.copyAll()) {
    throw new Error(`After a flood of ${workload}, the viewer's screen or scrollback is wrong`);
  }
  const feed = expected.follow();
  let endState = 0;
  for (let frame = feed.take(); frame; frame = feed.take()) endState += frame.length;

  const printed = REPEATS * bytes.length;
  return {
    name: `Received of ${Math.round(printed / 1e6)} MB of ${workload}`,
    value: (100 * meter.bytes) / printed,
    unit: "%",
    target: { atMost: 5 },
    detail: `${megabytes(meter.bytes)}; the last screen and scrollback are ${megabytes(endState)}`,
  };
}

export async function* interrupt(): AsyncIterable<Figure> {
  const command = await startCommand(["--", "env", "PS1=ready>", "HISTFILE=", "bash", "--norc"]);
  const { terminal } = await joinAsTypist(command.link);
  const showsPrompt = () => terminal.lines()[terminal.cursor.row] === "ready>";
  await until(terminal, showsPrompt);

  const times: number[] = [];
  for (let run = 0; run < INTERRUPTS; run++) {
    terminal.sendText("yes\r");
    await until(terminal, () => terminal.lines()[ROWS - 2] === "y" && !showsPrompt());
    await delay(500);
    const start = performance.now();
    terminal.sendKey({ key: "c", ctrlKey: true });
    await until(terminal, showsPrompt);
    times.push(performance.now() - start);
  }
  await command.stop();
  yield {
    name: `Ctrl-C in yes to the prompt, slowest of ${INTERRUPTS}`,
    value: Math.max(...times),
    unit: "ms",
    target: { atMost: 200 },
    detail: `median ${round(median(times))} ms`,
  };
}
