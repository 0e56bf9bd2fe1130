import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import type { BrowserContextOptions, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { useBrowser } from "./browser.js";
import { startCommand } from "./command.js";
import { read } from "./element.js";
import { scratchFolder } from "./scratch.js";

/** The `glasstty` command, serving a bash with the prompt "$ " in an empty home of its own. */
export async function startShell() {
  const home = scratchFolder();
  const script = `cd "$0" && exec env -i TERM="$TERM" PATH="$PATH" HOME="$0" HISTFILE= \
    LC_ALL=C.UTF-8 PS1='$ ' bash --norc --noprofile`;
  const command = await startCommand(["--", "sh", "-c", script, home]);
  onTestFinished(command.stop);
  return { ...command, home };
}

/** Gives a test file the function that opens a link, and waits for its first screen. */
export function useServedPage() {
  const open = useBrowser();
  return async (link: string, options?: BrowserContextOptions): Promise<Page> => {
    const page = await open(link, { viewport: { width: 800, height: 500 }, ...options });
    await expect.poll(() => screenOf(page)).not.toBe("");
    return page;
  };
}

export const screenOf = (page: Page): Promise<string> =>
  read(page, (terminal) => terminal.lines().join("\n").trimEnd());

export const stateOf = (page: Page) => page.textContent("#state");

/** Types, and waits for the screen to show `expected`. */
export async function type(page: Page, keys: string, expected: string | RegExp): Promise<void> {
  await page.keyboard.type(keys);
  await expect.poll(() => screenOf(page)).toMatch(expected);
}

/** A network between the browser and `link` that a test can break. */
export async function startRelay(link: string) {
  const target = new URL(link);
  const pairs = new Set<[browser: Socket, server: Socket]>();
  let isDown = false;
  const relay = createServer((browser) => {
    if (isDown) return browser.destroy();
    const server = connect(Number(target.port), target.hostname);
    pairs.add([browser, server]);
    for (const socket of [browser, server]) socket.on("error", () => socket.destroy());
    browser.pipe(server).pipe(browser);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const cut = () => {
    isDown = true;
    for (const socket of [...pairs].flat()) socket.destroy();
    pairs.clear();
  };
  onTestFinished(() => {
    cut();
    relay.close();
  });
  return {
    link: `http://127.0.0.1:${relay.address().port}${target.pathname}${target.search}`,
    cut,
    mend() {
      isDown = false;
    },
    /** The open connections still deliver to the server, but nothing comes back and none closes. */
    loseReplies() {
      for (const [browser, server] of pairs) server.unpipe(browser);
    },
  };
}
