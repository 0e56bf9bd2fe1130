import { readFileSync } from "node:fs";
import { causeOf } from "./output.js";

export function readFile(description: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Error(`Cannot read the ${description} ${path}: ${causeOf(error)}`);
  }
}
