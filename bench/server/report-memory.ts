/** Loaded into the server: on SIGUSR2 it prints the bytes in use, which garbage would blur. */
import { setTimeout as delay } from "node:timers/promises";

process.on("SIGUSR2", async () => {
  // Array buffers are released a moment after they are collected.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc?.();
    await delay(20);
  }
  const { heapUsed, external } = process.memoryUsage();
  console.log(heapUsed + external);
});
