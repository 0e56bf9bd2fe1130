import { afterAll, afterEach, beforeAll, expect } from "vitest";
import type { GodotVersion } from "../../../scripts/godot/toolchain.js";
import { Godot, type LaunchOptions } from "./godot.js";

export const VERSIONS = [4, 3] as const;

/**
 * One Godot for a suite, emptied after each test. A test fails on any error that it did not ask
 * for, and the suite fails if Godot crashes or reports a leak as it quits.
 */
export function useGodot(version: GodotVersion, options?: LaunchOptions): Godot {
  let godot: Godot;
  beforeAll(async () => {
    godot = await Godot.launch(version, options);
  });
  afterEach(() => godot.run("t.reset()"));
  afterAll(async () => expect(await godot.quit()).toEqual({ status: 0, errors: "" }));
  return new Proxy({} as Godot, { get: (_, name) => Reflect.get(godot, name) });
}

/** The arguments of each emission of a signal that `t.record` was given. */
export function emissions<Args = unknown[]>(godot: Godot, signal: string): Promise<Args[]> {
  return godot.get(`t.events["${signal}"]`);
}

/** All the bytes of a recorded `data_sent` or `data_received`. */
export async function dataOf(godot: Godot, signal: string): Promise<string> {
  return (await emissions<[string]>(godot, signal)).map(([data]) => data).join("");
}

export async function waitForText(godot: Godot, text: string): Promise<void> {
  await expect.poll(() => godot.get("term.copy_all()")).toContain(text);
}

/** Lets the window have the keyboard, since Xvfb has no window manager to do that. */
export async function focusWindow(godot: Godot): Promise<void> {
  godot.xdotool("windowfocus", "--sync", await godot.get<number>("t.window_handle()"));
}
