import nodePty from "@lydell/node-pty";
import { COLS, ROWS } from "../engine/workloads.js";
import { median } from "../median.js";
import { type Figure, megabytes } from "./figure.js";
import { workloadFile } from "./files.js";
import { glasstty } from "./harness.js";

const FILE_BYTES = 20e6;
const RUNS = 7;

/** Both return the bytes per second, until the last byte that they got. */
async function intoTerminal(path: string, length: number): Promise<number> {
  const terminal = new glasstty.Terminal({ cols: COLS, rows: ROWS });
  const pty = new glasstty.Pty({ terminal });
  const meter = startMeter();
  pty.on("dataReceived", meter.count);
  pty.fork("cat", [path]);
  await new Promise((resolve) => pty.on("exited", resolve));
  if (meter.bytes !== length) throw new Error(`Got ${meter.bytes} bytes of ${length}`);
  return meter.rate;
}

async function thrownAway(path: string): Promise<number> {
  const meter = startMeter();
  const pty = nodePty.spawn("cat", [path], { cols: COLS, rows: ROWS, encoding: null });
  pty.onData(meter.count);
  await new Promise((resolve) => pty.onExit(resolve));
  return meter.rate;
}

function startMeter() {
  const start = performance.now();
  const meter = {
    bytes: 0,
    rate: 0,
    count({ length }: { length: number }): void {
      meter.bytes += length;
      meter.rate = (1000 * meter.bytes) / (performance.now() - start);
    },
  };
  return meter;
}

export async function* cat(): AsyncIterable<Figure> {
  const { path, bytes } = workloadFile("source code", FILE_BYTES);
  const ours: number[] = [];
  const theirs: number[] = [];
  // They take turns, so that noise falls on both alike.
  for (let run = 0; run < RUNS; run++) {
    ours.push(await intoTerminal(path, bytes.length));
    theirs.push(await thrownAway(path));
  }
  yield {
    name: "cat into a Terminal, to bare node-pty",
    value: median(ours) / median(theirs),
    unit: "×",
    target: { atLeast: 0.8 },
    detail: `${megabytes(median(ours))}/s and ${megabytes(median(theirs))}/s`,
  };
}
