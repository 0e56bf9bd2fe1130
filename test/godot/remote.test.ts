import { describe, expect, test } from "vitest";
import { shareTerminal, unreliableNetwork } from "../server/support.js";
import { quote } from "./support/godot.js";
import { Picture } from "./support/picture.js";
import { emissions, useGodot, waitForText } from "./support/use-godot.js";

describe("RemoteSession", () => {
  const godot = useGodot(4);
  const state = () => godot.get("RemoteSession.State.find_key(t.kept.session.state)");

  const open = (link: string) =>
    godot.run(`
      t.add_terminal(30, 8)
      t.kept.session = RemoteSession.new()
      t.kept.session.terminal_path = NodePath("../Terminal")
      t.kept.session.link = ${quote(link)}
      t.record(t.kept.session, "exited")
      t.stage.add_child(t.kept.session)`);

  test("shows a session, types into it, and asks for its own size", async () => {
    const { terminal, session, typed } = await shareTerminal();
    terminal.write("\x1b[101m \x1b[m before");
    await open(session.link());
    await waitForText(godot, "before");
    expect((await Picture.of(godot)).colors(0, 0)).toEqual(["ff0000"]);
    await godot.run('t.record(term, "title_changed")\nterm.paste("漢")\nt.resize(term, 25, 7)');
    await expect.poll(typed).toBe("漢");
    await expect.poll(() => godot.get("[term.cols, term.rows]")).toEqual([25, 7]);
    expect([terminal.cols, terminal.rows]).toEqual([25, 7]);
    terminal.write("\x1b]2;title\x07");
    await expect.poll(() => emissions(godot, "title_changed")).toEqual([["title"]]);
    const status = "[t.kept.session.can_type, t.kept.session.watch_link]";
    expect(await godot.get(status)).toEqual([true, session.watchLink()]);
  });

  test("shrinks a larger screen to fit when it can only watch", async () => {
    const { terminal, session } = await shareTerminal();
    terminal.write("\x1b[1;39H\x1b[101m  ");
    await open(session.watchLink());
    await expect.poll(() => godot.get("[term.cols, term.rows]")).toEqual([40, 6]);
    expect(await godot.get("t.kept.session.can_type")).toBe(false);
    const [width] = await godot.get<number[]>("term.size");
    await expect.poll(async () => (await Picture.of(godot)).at(width - 4, 4)).toBe("ff0000");
  });

  test("reconnects, with what was printed and typed meanwhile", async () => {
    const { terminal, session, typed } = await shareTerminal();
    const network = await unreliableNetwork(session.link());
    await open(network.link);
    await expect.poll(state).toBe("CONNECTED");
    network.isDown = true;
    network.cut();
    await expect.poll(state).toBe("RECONNECTING");
    terminal.write("line\r\n".repeat(500));
    await godot.run('term.paste("held")');
    network.isDown = false;
    await expect.poll(typed).toBe("held");
    await expect.poll(() => godot.get("term.copy_all()")).toBe(terminal.copyAll());
  });

  test("emits exited after the last screen", async () => {
    const { terminal, session } = await shareTerminal();
    await open(session.link());
    await expect.poll(state).toBe("CONNECTED");
    terminal.write("last words");
    await session.close({ exitCode: 3, signal: 0 });
    await expect.poll(() => emissions(godot, "exited")).toEqual([[3, 0]]);
    expect([await state(), await godot.get("term.copy_all()")]).toEqual(["ENDED", "last words"]);
  });

  test.each(["t.kept.session.close()", "t.kept.session.free()", "term.free()"])(
    "leaves the session on %s",
    async (code) => {
      const { session } = await shareTerminal();
      await open(session.link());
      await expect.poll(state).toBe("CONNECTED");
      await godot.run(code);
      await expect.poll(() => session.viewerCount).toBe(0);
    },
  );

  test("gives the terminal its own size back when it is closed", async () => {
    const { session } = await shareTerminal();
    await open(session.watchLink());
    await expect.poll(() => godot.get("term.cols")).toBe(40);
    expect(await godot.run("t.kept.session.close()\nreturn term.cols")).toBe(30);
  });

  test("says why a link is no good", async () => {
    const { session } = await shareTerminal();
    await open("");
    const { result, errors } = await godot.attempt('return t.kept.session.open("nonsense")');
    expect([result, errors]).toEqual([31, expect.stringContaining("must start with http")]);

    await godot.run(`t.kept.session.open(${quote(`${session.link()}x`)})`);
    const refusal = async () => (await godot.attempt("pass")).errors;
    await expect.poll(refusal).toContain("This link is not valid");
    expect(await state()).toBe("REFUSED");
  });
});
