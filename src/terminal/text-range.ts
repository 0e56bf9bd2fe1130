import type { Location } from "../sync/changes.js";

/** Text in reading order. The column of `end` is exclusive. */
export interface TextRange {
  readonly start: Location;
  readonly end: Location;
}
