import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startCommand } from "../support/command.js";
import {
  CLIPBOARD,
  clickAt,
  clipboardText,
  colorAt,
  pointAt,
  read,
  selected,
  size,
} from "../support/element.js";
import {
  screenOf,
  startRelay,
  startShell,
  stateOf,
  type,
  useServedPage,
} from "../support/served-page.js";

const open = useServedPage();
const allText = (page) => read(page, (terminal) => terminal.copyAll());

test("a reload brings back the screen, its modes and the scrollback", async () => {
  const page = await open((await startShell()).link);
  await type(page, "seq 200\n", "200\n$");
  const history = `$ seq 200\n${Array.from({ length: 200 }, (_, at) => at + 1).join("\n")}`;
  await type(page, "vim --clean\n", "VIM - Vi IMproved");
  await type(page, "ikept", /^kept\n.*INSERT/s);

  await page.reload();
  await expect.poll(() => screenOf(page)).toMatch(/^kept\n.*INSERT/s);
  await page.keyboard.press("ArrowLeft");
  await type(page, "-", /^kep-t\n/);
  await page.keyboard.press("Escape");
  await type(page, ":q!\n", /\n\$$/);
  await expect.poll(() => allText(page)).toContain(history);
});

test("tabs share one shell, whose size follows the typist while the others see all of it", async () => {
  const { link } = await startShell();
  const small = await open(link, { viewport: { width: 660, height: 300 } });
  await type(small, "echo small\n", "\nsmall\n");
  const smallSize = await size(small);

  const large = await open(link, { viewport: { width: 1100, height: 700 } });
  await expect.poll(() => small.textContent("#viewers")).toBe("2 viewers");
  await type(large, "echo large\n", "\nsmall\n$ echo large\nlarge\n");
  const { cols, rows } = await size(large);
  expect(cols).toBeGreaterThan(smallSize.cols);
  await type(large, "printf '\\e7\\e[999;999H\\e[D\\e[48;2;1;2;3m\\e[K\\e8'\n", /e8'\n\$$/);
  expect(await size(small)).toEqual({ cols, rows });
  const lastCell = async () => {
    const [x, y] = await pointAt(small, rows - 1, cols - 1);
    return x < 660 && y < 300 && colorAt(small, [x, y]);
  };
  await expect.poll(lastCell).toBe("#010203");

  await type(small, "stty size\n", `\n${smallSize.rows} ${smallSize.cols}\n`);
  await expect.poll(() => size(large)).toEqual(smallSize);
  await large.close();
  await expect.poll(() => small.textContent("#viewers")).toBe("1 viewer");
});

test("the button copies the watch link, which shows the shell but cannot type or resize", async () => {
  const { link, watchLink } = await startShell();
  const typist = await open(link, CLIPBOARD);
  await typist.getByRole("button", { name: "Copy watch link" }).click();
  expect(await clipboardText(typist)).toBe(watchLink);
  await type(typist, "echo first\n", "\nfirst\n");
  const before = await size(typist);

  const watcher = await open(watchLink, { viewport: { width: 500, height: 300 } });
  expect(await stateOf(watcher)).toBe("Watching");
  expect(await watcher.isVisible("#share")).toBe(false);
  await watcher.keyboard.type("echo watcher\n");
  expect(await watcher.getByRole("alert").textContent()).toBe("This link can only watch.");
  await type(typist, "echo second\n", "\nsecond\n");
  await expect.poll(() => screenOf(watcher)).toBe("$ echo first\nfirst\n$ echo second\nsecond\n$");
  expect(await size(typist)).toEqual(before);

  await typist.keyboard.type("printf '\\e[?1000h'\n");
  await expect.poll(() => read(watcher, (terminal) => terminal.modes.mouseTracking)).toBe(1000);
  await clickAt(watcher, 1, 2, { clickCount: 2 });
  expect(await selected(watcher)).toBe("first");
});

test("a dropped connection shows, comes back by itself, and every key arrives once", async () => {
  const { link, home } = await startShell();
  const relay = await startRelay(link);
  const page = await open(relay.link);
  const log = () => readFile(join(home, "log"), "utf8");
  await type(page, "cat > log\n", "cat > log");
  relay.loseReplies();
  await page.keyboard.type("arrived\n");
  await expect.poll(() => log().catch(() => "")).toBe("arrived\n");

  relay.cut();
  await expect.poll(() => stateOf(page)).toBe("Reconnecting");
  expect(await page.getByRole("alert").textContent()).toContain("The connection was lost");
  await page.keyboard.type("held\n");
  relay.mend();
  await type(page, "after\n", "arrived\nheld\nafter");
  await expect.poll(log).toBe("arrived\nheld\nafter\n");
  expect(await stateOf(page)).toBe("Connected");
  expect(await page.getByRole("alert").textContent()).toBe("");
});

test("a connection that dies in silence, as in sleep, is noticed and replaced", async () => {
  const relay = await startRelay((await startShell()).link);
  const page = await open(relay.link);
  relay.loseReplies();
  await type(page, "echo awake\n", /^\$ echo awake\nawake\n\$$/);
  await expect.poll(() => page.textContent("#viewers")).toBe("1 viewer");
});

test("a page that gets no WebSocket says what may be wrong, until it gets one", async () => {
  const page = await open((await startShell()).link);
  let isBlocked = true;
  await page.routeWebSocket(/./, (socket) =>
    isBlocked ? socket.close() : socket.connectToServer(),
  );
  await page.reload();
  const notice = () => page.getByRole("alert").textContent();
  await expect.poll(notice).toContain("a proxy may be blocking WebSockets");
  isBlocked = false;
  await expect.poll(() => stateOf(page)).toBe("Connected");
  expect(await notice()).toBe("");
});

test("a page whose link the server no longer takes says so, and stops trying", async () => {
  const first = await startShell();
  const page = await open(first.link);
  first.child.kill("SIGKILL");
  await expect.poll(() => stateOf(page)).toBe("Reconnecting");
  const second = await startCommand(["--port", new URL(first.link).port, "--", "cat"]);
  try {
    await expect.poll(() => stateOf(page)).toBe("Refused");
    expect(await page.getByRole("alert").textContent()).toBe("This link is not valid.");
  } finally {
    await second.stop();
  }
});

test("the page says when the program has exited, and keeps its last screen", async () => {
  const { link, child } = await startShell();
  const page = await open(link);
  await type(page, "seq 50; echo bye; exit 3\n", "\nbye\n");
  await expect.poll(() => stateOf(page)).toBe("Exited");
  expect(await page.getByRole("alert").textContent()).toBe("The program exited with code 3.");
  await expect.poll(() => child.exitCode).toBe(3);
  expect(await screenOf(page)).toContain("\nbye\n");
  const notice = await page.getByRole("alert").boundingBox();
  expect(notice.y + notice.height).toBeLessThan(250);
});

test("taking the element out leaves the session, and putting it back rejoins", async () => {
  const { link } = await startShell();
  const [staying, leaving] = [await open(link), await open(link)];
  await expect.poll(() => staying.textContent("#viewers")).toBe("2 viewers");
  const element = await leaving.locator("glass-terminal").elementHandle();
  await element.evaluate((host) => host.remove());
  await expect.poll(() => staying.textContent("#viewers")).toBe("1 viewer");
  await type(staying, "echo meanwhile\n", "\nmeanwhile\n");
  await element.evaluate((host) => document.querySelector("main").prepend(host));
  await expect.poll(() => screenOf(leaving)).toBe("$ echo meanwhile\nmeanwhile\n$");
});
