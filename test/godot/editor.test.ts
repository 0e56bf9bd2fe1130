import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { focusWindow, useGodot, waitForText } from "./support/use-godot.js";

const SCENE = `[gd_scene format=3]
[ext_resource type="Script" path="res://addons/glasstty/terminal.gd" id="1"]
[ext_resource type="Script" path="res://addons/glasstty/pty.gd" id="2"]
[node name="Game" type="Node"]
[node name="Terminal" type="Control" parent="."]
offset_right = 300.0
offset_bottom = 100.0
script = ExtResource("1")
[node name="PTY" type="Node" parent="."]
script = ExtResource("2")
`;

describe("the editor of Godot 4", () => {
  const godot = useGodot(4, {
    args: ["--editor", "--single-window", "--resolution", "1100x700"],
    prepare: ({ folder }) => void writeFileSync(join(folder, "game.tscn"), SCENE),
  });
  const PANEL = 'EditorInterface.get_base_control().find_child("GlassTTY", true, false)';
  const isShown = () => godot.get(`${PANEL}.is_visible_in_tree()`);
  const shells = () =>
    godot.get<number[]>(`${PANEL}._terminals.map(func(tab): return tab.pty.get_pid())`);

  beforeAll(async () => {
    const isReady = "EditorInterface.get_edited_scene_root() != null";
    await vi.waitUntil(() => godot.get(isReady), { timeout: 150_000 });
    await focusWindow(godot);
  });

  test("saves terminal_path and theme overrides, and no connections", async () => {
    await godot.run('EditorInterface.open_scene_from_path("res://game.tscn")');
    await godot.run(`
      var root = EditorInterface.get_edited_scene_root()
      root.get_node("PTY").terminal_path = NodePath("../Terminal")
      root.get_node("Terminal").set("theme_override_colors/ansi_1_color", Color.BLUE)
      root.get_node("Terminal").bell_muted = true
      EditorInterface.save_scene_as("res://saved.tscn", false)`);
    const saved = readFileSync(join(godot.project.folder, "saved.tscn"), "utf8");
    expect(saved).toContain('terminal_path = NodePath("../Terminal")');
    expect(saved).toContain("theme_override_colors/ansi_1_color = Color(0, 0, 1, 1)");
    expect(saved).toContain("bell_muted = true");
    expect(saved).not.toMatch(/\[connection|max_scrollback|ansi_2_color/);
  });

  test("has a bottom panel with a shell for each tab, in the project's folder", async () => {
    expect(await shells()).toEqual([]);
    godot.xdotool("key", "ctrl+grave");
    await expect.poll(shells).toHaveLength(1);
    await godot.run(`t.term = ${PANEL}._terminals[0]`);
    godot.xdotool("type", 'echo "[$PWD]"\r');
    await waitForText(godot, `[${realpathSync(godot.project.folder)}]`);

    const [first] = await shells();
    await godot.run(`${PANEL}._add_button.pressed.emit()`);
    expect(await shells()).toHaveLength(2);
    godot.xdotool("type", "exit\r");
    await expect.poll(shells).toEqual([first]);

    godot.xdotool("key", "ctrl+grave");
    await expect.poll(isShown).toBe(false);
    await godot.run('EditorInterface.set_plugin_enabled("glasstty", false)');
    await expect.poll(() => existsSync(`/proc/${first}`)).toBe(false);
    expect(await godot.get(PANEL)).toBeNull();
  });
});
