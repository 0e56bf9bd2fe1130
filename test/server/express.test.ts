import { spawn } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { join, upgradeStatus } from "./support.js";

const open = useBrowser();

test("the Express example shows its log to anyone, and its shell only by the link", async () => {
  const env = { ...process.env, PORT: "0", SHELL: "/bin/sh" };
  const example = spawn(process.execPath, ["examples/express/server.js"], { env });
  onTestFinished(() => void example.kill());
  let output = "";
  example.stdout.on("data", (text) => {
    output += text;
  });
  await expect.poll(() => output).toMatch(/token=\w+\n/);
  const [home, shellLink] = output.split("\n");

  const page = await open(home);
  await page.getByRole("link", { name: "Say hello" }).click({ noWaitAfter: true });
  await expect
    .poll(() => page.evaluate('document.querySelector("glass-terminal").terminal.copyAll()'))
    .toBe("Hello from 127.0.0.1");

  expect(await upgradeStatus(`${home}terminals/shell/`)).toBe(401);
  const { terminal } = await join(shellLink);
  terminal.sendText("echo $((6 * 7))\r");
  await expect.poll(() => terminal.copyAll()).toContain("42\n");
});
