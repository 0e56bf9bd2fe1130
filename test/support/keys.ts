import type { KeyInput } from "../../src/input/events.js";

/** The event for a chord such as "Ctrl+Shift+A", "NumLock+5" or "Enter". */
export function chord(description: string, rest: Partial<KeyInput> = {}): KeyInput {
  const held = description.split(/\+(?=.)/);
  const key = held.pop() ?? "";
  return {
    key,
    ctrlKey: held.includes("Ctrl"),
    altKey: held.includes("Alt"),
    shiftKey: held.includes("Shift"),
    metaKey: held.includes("Meta"),
    getModifierState: (name) => held.includes(name),
    ...rest,
  };
}
