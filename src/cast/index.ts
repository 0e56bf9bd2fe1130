export { type Cast, CastError, type CastEvent, parseCast } from "./parse.js";
export { Player } from "./player.js";
export { Recorder, type RecorderOptions } from "./recorder.js";
