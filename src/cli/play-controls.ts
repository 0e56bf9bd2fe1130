import type { Player } from "../cast/player.js";

export const PLAY_KEYS = `\
  Space        pause, play, or play again
  Left, Right  5 seconds back or on
  Down, Up     slower or faster (also - and +)
  0 to 9       go to 0% to 90% (also Home and End)
  [ and ]      the previous or next marker
  .            one step on
  q, Ctrl-C    quit`;

export const QUIT_KEYS = ["q", "\x03"];

const SEEK_SECONDS = 5;
const MAX_SPEED = 16;
/** Going back within this many seconds of a marker skips it, so that repeated presses get on. */
const MARKER_GRACE = 1;

const NAMED_KEYS: Record<string, string> = {
  A: "Up",
  B: "Down",
  C: "Right",
  D: "Left",
  F: "End",
  H: "Home",
};

/**
 * The keys in a viewer's input. The recording sets the terminal's modes, so a key may come in any
 * encoding, between mouse reports and pastes that mean nothing here.
 */
export function keysIn(input: string): string[] {
  const pieces = /\x1b\[200~.*?(?:\x1b\[201~|$)|\x1b\[M...|\x1b[[O]([0-?]*)([@-~])|./gs;
  return [...input.matchAll(pieces)].flatMap(([piece, parameters, final]) => {
    if (final === undefined) return piece.length === 1 ? piece : [];
    const isRelease = /;\d*:3/.test(parameters);
    if (isRelease) return [];
    // The kitty keyboard protocol gives the key's code, and then its shifted code if it has one.
    const code = final === "u" ? /^(?:\d+:)?(\d+)/.exec(parameters)?.[1] : undefined;
    return code ? String.fromCharCode(Number(code)) : (NAMED_KEYS[final] ?? []);
  });
}

export function applyKey(player: Player, key: string): void {
  const markers = player.markers.map(({ time }) => time);
  switch (key) {
    case " ":
      player.paused = !player.paused && !player.ended;
      if (player.ended) player.seek(0);
      break;
    case "Left":
      player.seek(player.time - SEEK_SECONDS);
      break;
    case "Right":
      player.seek(player.time + SEEK_SECONDS);
      break;
    case "Up":
    case "+":
    case "=":
      if (player.speed < MAX_SPEED) player.speed *= 2;
      break;
    case "Down":
    case "-":
      if (player.speed > 1 / MAX_SPEED) player.speed /= 2;
      break;
    case "Home":
      player.seek(0);
      break;
    case "End":
      player.seek(player.duration);
      break;
    case "[":
      player.seek(markers.filter((time) => time < player.time - MARKER_GRACE).at(-1) ?? 0);
      break;
    case "]":
      player.seek(markers.find((time) => time > player.time) ?? player.duration);
      break;
    case ".":
      player.paused = false;
      player.advance(player.untilNextEvent);
      player.paused = true;
      break;
    default:
      if (/^\d$/.test(key)) player.seek((player.duration * Number(key)) / 10);
  }
}

/** For the page's title, such as "Paused 0:12 / 1:30 at 2× · demo.cast". */
export function statusOf(player: Player, name: string): string {
  const state = player.paused ? "Paused" : "Playing";
  const position = `${clockTime(player.time)} / ${clockTime(player.duration)}`;
  const speed = player.speed === 1 ? "" : ` at ${player.speed}×`;
  return `${player.ended ? "Ended" : state} ${position}${speed} · ${name}`;
}

function clockTime(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}
