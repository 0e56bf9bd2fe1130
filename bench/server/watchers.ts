/**
 * A crowd of watchers of a screen whose title is the time at which it was printed. Real watchers
 * do not share a processor, so these only note when each frame came, and apply them all afterwards.
 * Prints "joined", then "received", and then how late the changes came.
 */

import { setTimeout as delay } from "node:timers/promises";
import { encodeMessage, MessageKind } from "../../src/remote/messages.js";
import { median } from "../median.js";
import { glasstty, joinBare } from "./harness.js";

interface Arrival {
  time: number;
  frame: Uint8Array;
}

const [link, count, duration] = process.argv.slice(2);

async function watch(): Promise<Arrival[]> {
  const arrivals: Arrival[] = [];
  await joinBare(link, (message, socket) => {
    if (message[0] === MessageKind.Notice) return;
    arrivals.push({ time: Date.now(), frame: message.subarray(1) });
    if (message[0] === MessageKind.FrameToAcknowledge) {
      socket.send(encodeMessage(MessageKind.Acknowledgement));
    }
  });
  return arrivals;
}

const watchers: Arrival[][] = [];
while (watchers.length < Number(count)) watchers.push(await watch());
console.log("joined");
await delay(Number(duration));
const end = Date.now();
console.log("received");

const lags: number[] = [];
/** The age of the oldest screen that a watcher ever showed. */
let oldest = 0;
for (const arrivals of watchers) {
  const terminal = new glasstty.Terminal();
  const ageAt = (time: number) => time - Number(terminal.title);
  for (const { time, frame } of arrivals) {
    if (terminal.title) oldest = Math.max(oldest, ageAt(time));
    terminal.applyFrame(frame);
    if (terminal.title) lags.push(ageAt(time));
  }
  oldest = Math.max(oldest, ageAt(end));
}
console.log(JSON.stringify({ medianLag: median(lags), oldest }));
