import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { emissions, focusWindow, useGodot, waitForText } from "./support/use-godot.js";

describe("TerminalPrompt", () => {
  const godot = useGodot(4);
  const lines = () => godot.get("t.kept.lines");

  /** Starts a read, whose answer is added to `t.kept.lines`. */
  const read = (args = '"> "') => `
    (func(): t.kept.lines.append(await t.kept.prompt.read_line(${args}))).call()`;

  beforeEach(async () => {
    await focusWindow(godot);
    await godot.run(`
      t.add_terminal().grab_focus()
      t.kept.prompt = TerminalPrompt.new(t.term, ["earlier"])
      t.kept.lines = []`);
  });

  afterEach(() => godot.run("t.kept.prompt.close()"));

  test("reads an edited line, recalls history, and gives null for Ctrl-D", async () => {
    await godot.run(read());
    godot.xdotool("key", "b", "Home", "a", "Return");
    await expect.poll(lines).toEqual(["ab"]);
    await godot.run(read());
    godot.xdotool("key", "Up", "Up", "Return");
    await expect.poll(lines).toEqual(["ab", "earlier"]);
    await godot.run(read());
    godot.xdotool("key", "ctrl+d");
    await expect.poll(lines).toEqual(["ab", "earlier", null]);
    expect(await godot.get("t.kept.prompt.get_history()")).toEqual(["earlier", "ab", "earlier"]);
  });

  test("gives a loop every line of one paste", async () => {
    await godot.run(`
      var loop = func():
        for count in 3:
          t.kept.lines.append(await t.kept.prompt.read_line("> "))
      loop.call()
      term.paste("one\\n漢字\\nthree\\n")`);
    expect(await lines()).toEqual(["one", "漢字", "three"]);
  });

  test("prints above the line being typed, and hides a secret", async () => {
    await godot.run(read('"key: ", true'));
    await godot.run('term.paste("abc")\nt.kept.prompt.print_line("news")');
    expect(await godot.get("term.copy_all()")).toBe("news\nkey: ***");
  });

  test.each([
    ["at once", "pass"],
    ["later", "await t.get_tree().process_frame"],
  ])("completes with a callback that answers %s", async (_, wait) => {
    await godot.run(`
      t.kept.prompt.completer = func(word, before):
        ${wait}
        t.kept.asked = [word, before]
        return PackedStringArray(["spawn", "help"])`);
    await godot.run(read());
    godot.xdotool("type", "do s\t");
    await waitForText(godot, "> do spawn");
    expect(await godot.get("t.kept.asked")).toEqual(["s", "do s"]);
  });

  test("emits interrupted on Ctrl-C, and asks again", async () => {
    await godot.run('t.record(t.kept.prompt, "interrupted")');
    await godot.run(read());
    godot.xdotool("key", "a", "ctrl+c", "b", "Return");
    await expect.poll(lines).toEqual(["b"]);
    expect(await emissions(godot, "interrupted")).toHaveLength(1);
  });

  test("ends a waiting read when it is closed, and makes way for another prompt", async () => {
    await godot.run(read());
    await godot.run("t.kept.prompt.close()\nt.kept.prompt = TerminalPrompt.new(term)");
    await godot.run(read());
    await godot.run('term.paste("again\\n")');
    expect(await lines()).toEqual([null, "again"]);
  });

  test.each([
    ["TerminalPrompt.new(null)", "needs a Terminal"],
    ["TerminalPrompt.new(term)", "already has a prompt"],
    ["t.kept.prompt.read_line()", "still being read"],
  ])("names the cause of %j, and goes on", async (code, cause) => {
    await godot.run(read());
    expect((await godot.attempt(code)).errors).toContain(cause);
    await godot.run('term.paste("on\\n")');
    expect(await lines()).toEqual(["on"]);
  });
});
