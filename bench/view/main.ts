import { printFrameCosts } from "./frames.js";
import { printSizes } from "./size.js";

await printSizes();
await printFrameCosts();
