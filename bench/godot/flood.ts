import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { GodotVersion } from "../../scripts/godot/toolchain.js";
import { Godot, quote } from "../../test/godot/support/godot.js";
import { ensureTestPrograms } from "../../test/godot/support/programs.js";
import { prepareProject } from "../../test/godot/support/project.js";
import { COLS, ROWS, type Workload } from "../engine/workloads.js";

const FLOOD_MS = 3000;
const IDLE_MS = 2000;

/** A node that takes over the PTY's work in each frame, in order to time it. Both versions run it. */
const PROBE = `extends Node
var pty
var read_times = []
var paint_times = []
var term
var interrupted = 0
var stop_time = 0
func _process(_delta):
  var start = Time.get_ticks_usec()
  pty._engine.pump()
  var read = Time.get_ticks_usec()
  term._view._paint()
  read_times.append(read - start)
  paint_times.append(Time.get_ticks_usec() - read)
  if interrupted and not stop_time and pty.get_pts_name() == "":
    stop_time = Time.get_ticks_usec() - interrupted
`;

function percentile(microseconds: readonly number[], share: number): number {
  const sorted = [...microseconds].sort((a, b) => a - b);
  return Number((sorted[Math.floor((sorted.length - 1) * share)] / 1000).toFixed(1));
}

async function flood(godot: Godot, { make }: Workload): Promise<Record<string, number>> {
  const file = join(godot.project.home, "flood");
  writeFileSync(file, make(1024 * 1024));
  const unhook =
    godot.version === 4
      ? "t.get_tree().process_frame.disconnect(pty._engine.pump)"
      : 't.get_tree().disconnect("idle_frame", pty._engine, "pump")';
  await godot.run(`
    t.reset()
    term = t.add_terminal(${COLS}, ${ROWS})
    pty = t.add_pty()
    pty.terminal_path = NodePath("../Terminal")
    pty.fork("sh", ["-c", ${quote(`stty -opost; while cat ${file}; do :; done`)}])`);
  await godot.run(`
    ${unhook}
    var script = GDScript.new()
    script.source_code = ${quote(PROBE)}
    script.reload()
    t.kept.probe = script.new()
    t.kept.probe.pty = pty
    t.kept.probe.term = term
    t.stage.add_child(t.kept.probe)`);
  await sleep(FLOOD_MS);
  const [reads, paints] = await godot.run<number[][]>(`
    t.kept.probe.interrupted = Time.get_ticks_usec()
    pty.write(t.bytes([3]))
    return [t.kept.probe.read_times, t.kept.probe.paint_times]`);
  let stopTime = 0;
  while (!stopTime) stopTime = await godot.get("t.kept.probe.stop_time");
  return {
    frames: reads.length,
    "read, median": percentile(reads, 0.5),
    "read, 99%": percentile(reads, 0.99),
    "read, most": percentile(reads, 1),
    "paint, median": percentile(paints, 0.5),
    "Ctrl-C to exit": percentile([stopTime], 1),
  };
}

async function countIdlePaints(godot: Godot): Promise<number> {
  await godot.run('t.reset()\nt.add_terminal().write("idle")\nt.watch_paints()');
  await godot.screenshot();
  await godot.run("t.painted.clear()");
  await sleep(IDLE_MS);
  return godot.get("t.painted.size()");
}

/** A PTY floods a Terminal in the real Godot. */
export async function benchFlood(version: GodotVersion, workloads: readonly Workload[]) {
  ensureTestPrograms();
  prepareProject(version);
  const godot = await Godot.launch(version, { args: ["--resolution", "1200x760"] });
  try {
    const table: Record<string, Record<string, number>> = {};
    for (const workload of workloads) table[workload.name] = await flood(godot, workload);
    console.log(`Godot ${version}: a flood at ${COLS}×${ROWS}, in ms`);
    console.log("Targets: reading and parsing at most 4 in each frame; Ctrl-C at most 200");
    console.table(table);
    const redraws = await countIdlePaints(godot);
    console.log(`Redraws of an idle terminal in ${IDLE_MS} ms: ${redraws} (target: 0)`);
  } finally {
    await godot.quit();
  }
}
