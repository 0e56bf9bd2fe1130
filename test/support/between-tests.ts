import { setImmediate } from "node:timers/promises";
import { afterEach } from "vitest";

// Vitest's worker gives up on its parent if synchronous tests block it for a minute on end.
afterEach(() => setImmediate());
