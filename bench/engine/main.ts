import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { median } from "../median.js";
import { built, ENGINES, type Engine, glasstty, type Instance, xtermJs } from "./engines.js";
import { SCROLLBACK, sourceLines, WORKLOADS, WRITE_BYTES } from "./workloads.js";

const RUNS = 11;
const LONG_SCROLLBACK = 100_000;

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

function split(bytes: Uint8Array, size: number): Uint8Array[] {
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

function time(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

const round = (value: number, digits = 1): number => Number(value.toFixed(digits));

/** Median milliseconds for each engine. They take turns, so that noise falls on all alike. */
async function race(
  engines: Engine[],
  scrollback: number,
  measure: (instance: Instance) => number,
): Promise<number[]> {
  const times = engines.map((): number[] => []);
  for (let run = 0; run <= RUNS; run++) {
    for (const [index, engine] of engines.entries()) {
      const instance = await engine.create(scrollback);
      const elapsed = measure(instance);
      instance.dispose?.();
      // The first run only warms up.
      if (run > 0) times[index].push(elapsed);
    }
  }
  return times.map(median);
}

function timeWrites(
  engines: Engine[],
  chunks: Uint8Array[],
  scrollback = SCROLLBACK,
): Promise<number[]> {
  return race(engines, scrollback, (instance) => time(() => instance.write(chunks)));
}

/** Speed must not come from lost output. No line of a workload wraps where the widths differ. */
async function checkSameScreen(name: string, chunks: Uint8Array[]): Promise<void> {
  const screens: string[] = [];
  for (const engine of [glasstty, xtermJs]) {
    const instance = await engine.create(SCROLLBACK, true);
    instance.write(chunks);
    screens.push(instance.lines?.().join("\n") ?? "");
  }
  if (screens[0].trim() === "" || screens[0] !== screens[1]) {
    throw new Error(`"${name}" ends on different screens:\n${screens.join("\n--------\n")}`);
  }
}

async function throughput(): Promise<void> {
  const table: Record<string, Record<string, number>> = {};
  let product = 1;
  const workloads = WORKLOADS.map(({ name, make }) => ({ name, bytes: make() }));
  for (const { name, bytes } of workloads) {
    const chunks = split(bytes, WRITE_BYTES);
    const times = await timeWrites(ENGINES, chunks);
    const [ours, theirs] = await timeWrites(
      [glasstty, xtermJs],
      split(bytes.subarray(0, 1 << 20), 16),
    );
    const rates = times.map((ms, index) => [
      ENGINES[index].name,
      round(bytes.length / ms / 1000, 0),
    ]);
    table[name] = {
      ...Object.fromEntries(rates),
      "× xterm.js": round(times[1] / times[0], 2),
      "× best peer": round(Math.min(...times.slice(1)) / times[0]),
      "× xterm.js, 16 B": round(theirs / ours),
    };
    product *= times[1] / times[0];
  }
  // Last, so that the addon that this needs leaves no trace in the code that is timed.
  for (const { name, bytes } of workloads) await checkSameScreen(name, split(bytes, WRITE_BYTES));
  console.log("Throughput in MB/s. Targets: 3 × xterm.js, ahead of every peer; 1 × at 16 bytes");
  console.table(table);
  console.log(`Geometric mean: ${round(product ** (1 / WORKLOADS.length))} × xterm.js\n`);
}

async function bytesInUse(): Promise<number> {
  // Array buffers are released a moment after they are collected.
  for (let pass = 0; pass < 3; pass++) {
    collectGarbage();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const measured: unknown[] = [];

async function memoryOf(make: () => unknown): Promise<number> {
  const before = await bytesInUse();
  measured.push(await make());
  return (await bytesInUse()) - before;
}

function sourceChunks(count: number): Uint8Array[] {
  const lines = sourceLines();
  const text = Array.from({ length: count }, (_, index) => `${lines[index % lines.length]}\r\n`);
  return split(Buffer.from(text.join("")), WRITE_BYTES);
}

function memoryWith(engine: Engine, scrollback: number, chunks: Uint8Array[]): Promise<number> {
  return memoryOf(async () => {
    const instance = await engine.create(scrollback);
    instance.write(chunks);
    return instance;
  });
}

async function memoryAndScaling(): Promise<void> {
  const chunks = sourceChunks(LONG_SCROLLBACK);
  const tenfold = Array.from({ length: 10 }, () => chunks).flat();
  const reflow = (input: Uint8Array[]) => (instance: Instance) => {
    instance.write(input);
    return time(() => instance.resize?.(60));
  };
  const [ourReflow, theirReflow] = await race([glasstty, xtermJs], LONG_SCROLLBACK, reflow(chunks));
  const [longReflow] = await race([glasstty], LONG_SCROLLBACK * 10, reflow(tenfold));
  const [once] = await timeWrites([glasstty], chunks);
  const [tenTimes] = await timeWrites([glasstty], tenfold);

  const ours = await memoryWith(glasstty, LONG_SCROLLBACK, chunks);
  const theirs = await memoryWith(xtermJs, LONG_SCROLLBACK, chunks);
  const long = await memoryWith(glasstty, LONG_SCROLLBACK * 10, tenfold);
  const empty = await memoryOf(() => Array.from({ length: 100 }, () => new built.Terminal()));

  const compared = (a: number, b: number) => ({
    GlassTTY: round(a),
    "xterm.js": round(b),
    ratio: round(a / b, 2),
  });
  console.table({
    "100,000 lines: memory in MB": compared(ours / 1e6, theirs / 1e6),
    "100,000 lines: reflow to 60 columns in ms": compared(ourReflow, theirReflow),
    "empty 80×24 terminal in kB": { GlassTTY: round(empty / 100 / 1000) },
    "10 × the input: time": { ratio: round(tenTimes / once) },
    "10 × the scrollback: memory": { ratio: round(long / ours) },
    "10 × the scrollback: reflow time": { ratio: round(longReflow / ourReflow) },
  });
}

await throughput();
await memoryAndScaling();
