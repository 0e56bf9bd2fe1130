import { basename } from "node:path";
import { type Cast, CastError, parseCast } from "../cast/parse.js";
import { Player } from "../cast/player.js";
import { decodeUtf8 } from "../parser/utf8.js";
import { Terminal } from "../terminal/terminal.js";
import { readFile } from "./files.js";
import { applyKey, keysIn, PLAY_KEYS, QUIT_KEYS, statusOf } from "./play-controls.js";
import { type SiteOptions, startSite } from "./site.js";
import { exitCodeFor, firstViewer, stopSignal } from "./waiting.js";

export interface PlayOptions extends SiteOptions {
  speed: number;
  start: number;
  idleTimeLimit?: number;
  paused?: boolean;
}

/** In seconds. Keeps the position in the title moving through a pause in the recording. */
const MAX_TICK = 0.25;

/** Shows a recording in the served page, from when the first viewer comes until one quits. */
export async function play(file: string, options: PlayOptions): Promise<number> {
  const cast = readCast(file);
  cast.idleTimeLimit = options.idleTimeLimit ?? cast.idleTimeLimit;
  const site = await startSite(options);

  const player = new Player(cast, new Terminal({ scrollback: options.scrollback }));
  player.speed = options.speed;
  player.paused = options.paused ?? false;
  player.seek(options.start);

  const session = site.sessions.share("", player.terminal, { resizable: false });
  const stopped = stopSignal().then(exitCodeFor);
  const quit = firstViewer(session).then(() => run(player, cast.title || basename(file)));
  await site.openBrowser(session);
  site.printLinks(session);
  if (process.stderr.isTTY) process.stderr.write(`\nKeys in the page:\n${PLAY_KEYS}\n`);

  const exitCode = await Promise.race([quit, stopped]);
  await site.sessions.close();
  return exitCode;
}

function readCast(file: string): Cast {
  try {
    return parseCast(readFile("recording", file));
  } catch (error) {
    throw error instanceof CastError ? new Error(`${file}, ${error.message}`) : error;
  }
}

/** Plays in real time and obeys the typists' keys. Resolves when one of them quits. */
function run(player: Player, name: string): Promise<0> {
  const { terminal } = player;
  let timer: NodeJS.Timeout | undefined;
  let lastTick = performance.now();
  let isWriting = false;

  function tick(keys: string[] = []): void {
    const now = performance.now();
    isWriting = true;
    player.advance((now - lastTick) / 1000);
    for (const key of keys) applyKey(player, key);
    isWriting = false;
    lastTick = now;
    terminal.title = statusOf(player, name);

    clearTimeout(timer);
    const wait = player.untilNextEvent;
    if (wait < Infinity) timer = setTimeout(tick, Math.min(wait, MAX_TICK) * 1000);
  }

  return new Promise((resolve) => {
    terminal.on("dataSent", (bytes) => {
      // The terminal answers the queries in the recording, and those answers are not keys.
      if (isWriting) return;
      const keys = keysIn(decodeUtf8(bytes));
      if (keys.some((key) => QUIT_KEYS.includes(key))) resolve(0);
      else tick(keys);
    });
    tick();
  });
}
