import { listen } from "../dom.js";
import type { GlassTerminal } from "../element.js";
import { flashNotice } from "./notice.js";
import { isPressed, part, setPressed } from "./parts.js";

const REPEAT_DELAY_MS = 450;
const REPEAT_INTERVAL_MS = 70;

/** The keys that a phone's keyboard lacks. Ctrl holds for the next key, from here or from there. */
export function attachKeyRow(element: GlassTerminal): void {
  const { terminal } = element;
  const row = part("keys");
  const ctrl = part("ctrl");

  function latchCtrl(latched: boolean): void {
    element.latchedModifiers = latched ? { ctrlKey: true } : null;
    setPressed(ctrl, latched);
  }

  function toggleCtrl(): void {
    latchCtrl(!isPressed(ctrl));
    element.focus();
  }

  async function paste(): Promise<void> {
    const text = await navigator.clipboard.readText().catch(() => null);
    if (text === null) flashNotice("The browser does not allow reading the clipboard.");
    else terminal.paste(text);
  }

  for (const button of row.querySelectorAll<HTMLButtonElement>("[value]")) {
    const press = () => terminal.sendKey({ key: button.value, ...element.latchedModifiers });
    if (button.value.startsWith("Arrow")) attachRepeating(button, press);
    else listen(button, { click: press });
  }
  terminal.on("keyPressed", () => latchCtrl(false));
  listen(ctrl, { click: toggleCtrl });
  listen(part("paste"), { click: paste });
  part("paste").hidden = !navigator.clipboard?.readText;
  // Taking the focus would close the on-screen keyboard.
  listen(row, { mousedown: (event) => event.preventDefault() });
}

/** Presses once for a tap, and again and again while the button is held. */
function attachRepeating(button: HTMLElement, press: () => void): void {
  let timer = 0;
  let hasRepeated = false;
  const repeat = () => {
    hasRepeated = true;
    timer = setTimeout(repeat, REPEAT_INTERVAL_MS);
    press();
  };
  const stop = () => clearTimeout(timer);
  listen(button, {
    pointerdown: () => {
      stop();
      hasRepeated = false;
      timer = setTimeout(repeat, REPEAT_DELAY_MS);
    },
    pointerup: stop,
    pointerleave: stop,
    contextmenu: (event) => event.preventDefault(),
    click: (event) => {
      // A click that no pointer made comes from a keyboard or a screen reader.
      if (!hasRepeated || event.detail === 0) press();
    },
  });
}
