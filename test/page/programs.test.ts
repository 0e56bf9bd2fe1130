import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  CLIPBOARD,
  clickAt,
  colorAt,
  moveTo,
  numberedLines,
  pointAt,
  read,
  size,
} from "../support/element.js";
import { screenOf, startShell, type, useServedPage } from "../support/served-page.js";

const open = useServedPage();

test("bash edits lines, completes, pastes, is interrupted and learns its size", async () => {
  const { link, home } = await startShell();
  await writeFile(join(home, "greeting.txt"), "héllo 日本\n");
  const page = await open(link, CLIPBOARD);
  await type(page, "cat gre\t\n", "$ cat greeting.txt\nhéllo 日本\n$");
  for (const key of ["ArrowUp", "Control+a", "Alt+d"]) await page.keyboard.press(key);
  await type(page, "wc -l\n", "$ wc -l greeting.txt\n1 greeting.txt\n$");

  await page.evaluate(() => navigator.clipboard.writeText("echo one\necho two"));
  await page.keyboard.press("Control+Shift+V");
  await type(page, "\n", "$ echo one\necho two\none\ntwo\n$");

  await type(page, "yes\n", "y\ny\ny");
  await page.keyboard.press("Control+c");
  await expect.poll(() => screenOf(page)).toMatch(/\n\$$/);

  const before = await size(page);
  await page.setViewportSize({ width: 700, height: 400 });
  await expect.poll(() => size(page)).not.toEqual(before);
  const { cols, rows } = await size(page);
  await type(page, "clear; printf '\\e[48;2;9;99;199m  \\e[m'; stty size\n", `  ${rows} ${cols}\n`);
  await expect.poll(async () => colorAt(page, await pointAt(page, 0, 1))).toBe("#0963c7");
});

test("vim edits and saves with keys and the mouse, and gives the shell's screen back", async () => {
  const { link, home } = await startShell();
  const page = await open(link);
  await type(page, "vim --clean -c 'set mouse=a' notes.txt\n", /~\n"notes.txt" \[New/);
  await type(page, "ifirst 日本\nsecond line", /^first 日本\nsecond line\n~/);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("End");
  await type(page, "!", /^first 日本!\n/);
  await page.keyboard.press("Escape");
  await expect.poll(() => screenOf(page)).not.toContain("INSERT");
  await clickAt(page, 1, 7.5);
  await type(page, "cwrow", "second row\n");
  await page.keyboard.press("Escape");
  await type(page, ":wq\n", /^\$ vim .*\n\$$/);
  expect(await readFile(join(home, "notes.txt"), "utf8")).toBe("first 日本!\nsecond row\n");
});

test.each(["light", "dark"])("vim learns that the page is %s", async (colorScheme) => {
  const page = await open((await startShell()).link, { colorScheme });
  await type(
    page,
    "vim --clean -c 'set laststatus=2 statusline=%{v:termrbgresp[5:]}%{&bg}'\n",
    "IMproved",
  );
  await page.keyboard.press("Control+l");
  await expect.poll(() => screenOf(page)).toMatch(new RegExp(`rgb:.*${colorScheme}`));
});

test("less pages, follows the wheel and marks what it finds", async () => {
  const { link, home } = await startShell();
  await writeFile(join(home, "long.txt"), numberedLines(500).replaceAll("\r", ""));
  const page = await open(link);
  const { rows } = await size(page);
  await type(page, "less long.txt\n", /^line 0\n.*\nlong.txt$/s);
  await page.keyboard.press("PageDown");
  await expect.poll(() => screenOf(page)).toMatch(new RegExp(`^line ${rows - 1}\n`));
  await moveTo(page, 5, 5);
  await page.mouse.wheel(0, -2000);
  await expect.poll(() => screenOf(page)).toMatch(/^line 0\n/);
  await type(page, "/321\n", /^line 321\n/);
  await expect.poll(() => read(page, (terminal) => terminal.cell(0, 5).inverse)).toBe(true);
  await type(page, "q", /^\$ less long.txt\n\$$/);
});

test("top draws its table, answers keys and quits", async () => {
  const page = await open((await startShell()).link);
  await type(page, "top -d 0.2 -p $$\n", /^top - .*\nTasks: +1 total.*PID USER.* bash$/s);
  const heading = (terminal) => terminal.cell(6, 5).inverse;
  await expect.poll(() => read(page, heading)).toBe(true);
  await type(page, "h", "Help for Interactive Commands");
  await type(page, "q", /^top - /);
  await type(page, "q", /\n\$$/);
});

test("tmux splits into panes, which a click chooses between", async () => {
  const { link, home } = await startShell();
  const socket = join(home, "tmux");
  const config = [
    "set -g mouse on",
    "set -g assume-paste-time 0",
    `set -g default-command "PS1='$ ' bash --norc"`,
  ];
  await writeFile(join(home, "config"), config.join("\n"));
  const page = await open(link);
  await type(page, "tmux -S tmux -f config\n", /^\$\n.*\[0\] 0:/s);
  onTestFinished(() => void execFileSync("tmux", ["-S", socket, "kill-server"]));

  await page.keyboard.press("Control+b");
  await type(page, "%", /^\$ +│\$\n +│\n/);
  await type(page, "echo right\n", /\n +│right\n/);
  await clickAt(page, 5, 5);
  await type(page, "echo left\n", /\nleft +│right\n/);
  await page.keyboard.press("Control+b");
  await type(page, "d", "[detached");
});
