import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { WORKLOADS } from "../engine/workloads.js";
import { scratch } from "./harness.js";

/** Writes one of the engine's workloads to a file, from which a pty delivers it as it was. */
export function workloadFile(name: string, size: number): { path: string; bytes: Uint8Array } {
  const bytes = WORKLOADS.find((workload) => workload.name === name)?.make(size);
  if (!bytes) throw new Error(`There is no workload "${name}"`);
  const path = join(scratch, "workload");
  writeFileSync(path, Buffer.from(bytes).toString().replaceAll("\r\n", "\n"));
  return { path, bytes };
}
