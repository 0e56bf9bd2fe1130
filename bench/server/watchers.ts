/**
 * A crowd of watchers, each with a terminal of its own, of a screen whose title is the time at
 * which it was printed. Prints "joined", "measuring", and then how late the changes came, in ms.
 */
import { setTimeout as delay } from "node:timers/promises";
import { glasstty, median } from "./harness.js";

const [link, count, duration] = process.argv.slice(2);
const WARM_UP = 3000;

const watchers = [];
while (watchers.length < Number(count)) watchers.push(await glasstty.follow(link));
console.log("joined");
await delay(WARM_UP);
console.log("measuring");

const lags: number[] = [];
const ages: number[] = [];
for (const { terminal } of watchers) {
  let shown = Number(terminal.title);
  terminal.on("titleChanged", (title) => {
    lags.push(Date.now() - Number(title));
    ages.push(Date.now() - shown);
    shown = Number(title);
  });
}
await delay(Number(duration));
for (const { terminal } of watchers) ages.push(Date.now() - Number(terminal.title));
const oldest = ages.reduce((a, b) => Math.max(a, b));
console.log(JSON.stringify({ medianLag: median(lags), oldest }));
