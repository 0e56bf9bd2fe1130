import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { join, listen, rawViewer } from "../server/support.js";
import { runCommand } from "../support/command.js";
import { scratchFolder } from "../support/scratch.js";
import { failureOf, isRunning, serve, serveAndJoin } from "./support.js";

test("--version and --help print and end", async () => {
  expect(await runCommand(["--version"])).toEqual({
    exitCode: 0,
    stdout: `${version}\n`,
    stderr: "",
  });
  const helps = await Promise.all([runCommand(["--help"]), runCommand(["play", "--help"])]);
  expect(helps.map(({ exitCode }) => exitCode)).toEqual([0, 0]);

  const flagsIn = (text: string) => [...new Set(text.match(/(?<![\w-])--[a-z][a-z-]+/g))].sort();
  const manual = readFileSync("docs/cli.md", "utf8");
  expect(flagsIn(helps.map(({ stdout }) => stdout).join(""))).toEqual(flagsIn(manual));
});

test("it prints the link that types, then the one that watches, and serves $SHELL", async () => {
  const env = { SHELL: "/bin/sh", ENV: undefined };
  const { link, watchLink, output, viewer, terminal, screen } = await serveAndJoin([], { env });
  expect(link).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/);
  expect(output).toEqual({ stdout: `${link}\n${watchLink}\n`, stderr: "" });
  expect([viewer.role, (await join(watchLink)).role]).toEqual(["typist", "watcher"]);
  terminal.sendText('echo "<$0 $TERM>"\r');
  await expect.poll(screen).toContain("</bin/sh xterm-256color>");
});

test("words after -- go to the program as they are, even for one named play", async () => {
  const bin = scratchFolder();
  writeFileSync(`${bin}/play`, '#!/bin/sh\nprintf "<%s>" "$@"; read wait', { mode: 0o755 });
  const env = { PATH: `${bin}:${process.env.PATH}` };
  const { screen } = await serveAndJoin(["--", "play", "--help", "a b", "$HOME", "--", ""], {
    env,
  });
  await expect.poll(screen).toBe("<--help><a b><$HOME><--><>");
});

test("--scrollback and --max-connections set their limits", async () => {
  const flags = ["--scrollback", "5", "--max-connections", "1"];
  const { screen, watchLink } = await serveAndJoin([...flags, "--", "sh", "-c", "seq 99; read a"]);
  await expect.poll(screen).toBe(Array.from({ length: 28 }, (_, n) => 72 + n).join("\n"));
  await expect(join(watchLink)).rejects.toThrow("503");
});

test("the browser gets the link that types, and may come after the program's end", async () => {
  const folder = scratchFolder();
  const browser = `${folder}/browser`;
  writeFileSync(browser, '#!/bin/sh\nprintf %s "$1" > "$0.tmp"; mv "$0.tmp" "$0.link"', {
    mode: 0o755,
  });
  // With no desktop to ask, xdg-open runs $BROWSER.
  const program = ["env", "-i", `PATH=${process.env.PATH}`, `BROWSER=${browser}`];
  program.push(process.execPath, "dist/cli.js");
  const script = 'until [ -e "$0.link" ]; do sleep 0.02; done; echo quick; : > "$0.done"; exit 4';
  const finished = runCommand(["--", "sh", "-c", script, browser], { program });
  await expect.poll(() => existsSync(`${browser}.done`)).toBe(true);
  const link = readFileSync(`${browser}.link`, "utf8");
  const viewer = await join(link);
  const { exitCode, stdout } = await finished;
  expect([exitCode, stdout.split("\n")[0]]).toEqual([4, link]);
  await expect.poll(() => viewer.terminal.copyAll()).toBe("quick");
});

test("a malformed message ends its own connection, and the program lives on", async () => {
  const { link, terminal, screen } = await serveAndJoin(["--", "cat"]);
  const { socket, closed } = await rawViewer(link);
  socket.send("nonsense");
  expect(await closed).toBe("4400 Malformed message");
  terminal.sendText("alive\r");
  await expect.poll(screen).toBe("alive\nalive");
});

describe("it ends", () => {
  test.each([
    ["exit 0", 0, { exitCode: 0, signal: 0 }],
    ["exit 42", 42, { exitCode: 42, signal: 0 }],
    ["kill -KILL $$", 137, { exitCode: 0, signal: 9 }],
  ])("after `%s` with %i, once viewers know", async (ending, exitCode, exit) => {
    const script = `read go; echo bye; ${ending}`;
    const { viewer, terminal, screen, exited } = await serveAndJoin(["--", "sh", "-c", script]);
    terminal.sendText("\r");
    expect(await exited).toBe(exitCode);
    await expect.poll(() => viewer.exit).toEqual(exit);
    expect(screen()).toBe("\nbye");
  });

  test("with a program that nobody watched", async () => {
    expect((await runCommand(["--no-open", "--", "sh", "-c", "exit 3"])).exitCode).toBe(3);
  });

  test.each([
    ["SIGINT", 130, ""],
    ["SIGTERM", 143, ""],
    ["SIGHUP", 129, ""],
    ["SIGKILL", null, ""],
    ["SIGINT", 130, "trap '' HUP INT TERM;"],
  ] as const)(
    "on %s with %s, and so do the program and its child %s",
    async (signal, code, trap) => {
      const script = `${trap} sleep 600 & echo $$ $!; wait`;
      const { child, screen, exited } = await serveAndJoin(["--", "sh", "-c", script]);
      await expect.poll(screen).toMatch(/^\d+ \d+$/);
      const pids = screen().split(" ").map(Number);
      expect(pids.map(isRunning)).toEqual([true, true]);
      child.kill(signal);
      expect(await exited).toBe(code);
      await expect.poll(() => pids.map(isRunning)).toEqual([false, false]);
    },
  );

  test("not when the reader of its links goes away", async () => {
    const { child, link } = await serve(["--", "cat"]);
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await join(link)).state).toBe("connected");
  });
});

describe("a mistake gets one line", () => {
  test.each([
    [["--prot", "1"], "unknown option '--prot' (Did you mean --port?)"],
    [["--port"], "argument missing"],
    [["--port", "65536"], "from 0 to 65535"],
    [["--port", "80x"], "from 0 to 65535"],
    [["--host", ""], "It is empty"],
    [["--public-url", "term.test/shell"], "must start with http"],
    [["--allow-origin", "*"], "must start with http"],
    [["--overwrite"], "--overwrite needs --record"],
    [["--", "no-such-program"], "Program not found: no-such-program"],
    [["--", "./LICENSE"], "Not an executable program: ./LICENSE"],
  ])("%j", async (args, message) => {
    expect(await failureOf(args)).toContain(message);
  });

  test("a port in use", async () => {
    const port = await listen(createServer());
    expect(await failureOf(["--port", `${port}`])).toContain(`Port ${port} is already in use`);
  });
});
