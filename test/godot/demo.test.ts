import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { type GodotVersion, ROOT } from "../../scripts/godot/toolchain.js";
import type { Godot } from "./support/godot.js";
import { Picture } from "./support/picture.js";
import { focusWindow, useGodot, waitForText } from "./support/use-godot.js";

/** The demo's scenes and scripts, inside the test project. */
function useDemo(version: GodotVersion): Godot {
  return useGodot(version, {
    prepare: ({ folder }) =>
      void cpSync(join(ROOT, `godot/godot${version}/demo`), folder, {
        recursive: true,
        force: false,
      }),
  });
}

async function start(godot: Godot, terminalPath: string): Promise<void> {
  await focusWindow(godot);
  await godot.run(`
    t.kept.demo = load("res://demo.tscn").${godot.version === 4 ? "instantiate" : "instance"}()
    t.stage.add_child(t.kept.demo)
    t.term = t.kept.demo.get_node("${terminalPath}")`);
}

async function expectShell(godot: Godot): Promise<void> {
  godot.xdotool("type", "echo $((6 * 7))!\r");
  await waitForText(godot, "42!");
}

describe("the demo for Godot 3", () => {
  const godot = useDemo(3);

  test("runs a shell", async () => {
    await start(godot, "Terminal");
    await expectShell(godot);
  });
});

describe("the demo for Godot 4", () => {
  const godot = useDemo(4);

  test("runs a shell", async () => {
    await start(godot, "Shell");
    await expectShell(godot);
  });

  test("has a console with no process", async () => {
    await start(godot, "Console");
    await godot.run("t.kept.demo.current_tab = 2");
    godot.xdotool("type", "he\t\r");
    await waitForText(godot, "The commands are");
  });

  test("draws on a 3D surface, which takes keys and the mouse", async () => {
    await start(godot, "In 3D/World/Monitor/Screen/Terminal");
    await godot.run("t.kept.demo.current_tab = 1");
    await expectShell(godot);

    const middle = [400, 255] as const;
    const color = async () => (await Picture.of(godot)).at(...middle);
    expect(await color()).toBe("000000");
    await godot.run('term.get_node("PTY").close()\nterm.write("\\u001b[101m\\u001b[2J")');
    await expect.poll(color).toMatch(/^f[ef]0000$/);

    await godot.run('term.write("\\u001b[m\\u001b[H" + "word".repeat(term.cols * term.rows / 4))');
    godot.xdotool("mousemove", ...middle, "mousedown", 1, "mousemove", 500, 255, "mouseup", 1);
    await expect.poll(() => godot.get("term.copy_selection()")).toContain("word");
  });
});
