// Usage: main.ts [parsing | flood] [part of a workload's name]
import { WORKLOADS } from "../engine/workloads.js";
import { benchFlood } from "./flood.js";
import { benchParsing } from "./parsing.js";

const [part, filter = ""] = process.argv.slice(2);
const workloads = WORKLOADS.filter(({ name }) => name.includes(filter));

if (part !== "flood") benchParsing(workloads);
if (part !== "parsing") {
  await benchFlood(4, workloads);
  await benchFlood(3, workloads);
}
