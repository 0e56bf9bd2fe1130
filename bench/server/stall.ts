import { timeKeys, typeInto } from "./echo.js";
import { type Figure, megabytes, round } from "./figure.js";
import { workloadFile } from "./files.js";
import { joinAsTypist, joinBare, startCommand, until } from "./harness.js";

const STALLED_VIEWERS = 20;
const FILE_BYTES = 25e6;
const WARM_UP_FILES = 2;
const MEASURED_FILES = 6;
const REPORT_MEMORY = [
  "--expose-gc",
  "--import",
  "tsx",
  "--import",
  "./bench/server/report-memory.ts",
];

export async function* stall(): AsyncIterable<Figure> {
  const { path } = workloadFile("source code", FILE_BYTES);
  const script = `n=0; while read go; do cat "$0"; n=$((n+1)); printf '\\033]2;%s\\a' $n; done`;
  const command = await startCommand(["--", "sh", "-c", script, path], REPORT_MEMORY);
  const { terminal } = await joinAsTypist(command.link);
  const joinAndStopReading = () => joinBare(command.watchLink, (_, socket) => socket.pause());
  const stalled = await Promise.all(Array.from({ length: STALLED_VIEWERS }, joinAndStopReading));

  const memory: number[] = [];
  for (let file = 1; file <= WARM_UP_FILES + MEASURED_FILES; file++) {
    terminal.sendKey({ key: "Enter" });
    await until(terminal, () => terminal.title === `${file}`);
    command.child.kill("SIGUSR2");
    memory.push(Number(await command.readLine()));
  }
  const printed = MEASURED_FILES * FILE_BYTES;
  const [first, last] = [memory[WARM_UP_FILES - 1], memory[memory.length - 1]];
  yield {
    name: `Server's growth with ${STALLED_VIEWERS} stalled viewers`,
    value: (last - first) / 1e6,
    unit: "MB",
    target: { atMost: 2 },
    detail: `${megabytes(first)} to ${megabytes(last)} in use, over ${megabytes(printed)} printed`,
  };

  const other = await startCommand(["--", "cat"]);
  const alone = await joinAsTypist(other.link);
  const ways = [terminal, alone.terminal].map((each) => () => typeInto(each));
  const [beside, without] = await timeKeys(ways, 10);
  yield {
    name: "Echo beside them, beyond echo alone",
    value: beside - without,
    unit: "ms",
    target: { atMost: 0.5 },
    detail: `medians ${round(beside)} ms and ${round(without)} ms`,
  };
  for (const socket of stalled) socket.terminate();
  await Promise.all([command.stop(), other.stop()]);
}
