import type { MouseButton } from "../input/events.js";
import { type FrameLoop, listen } from "./dom.js";
import { isApple } from "./keyboard.js";
import type { Links } from "./links.js";
import type { Surface } from "./surface.js";
import type { TextField } from "./text-field.js";

const BUTTONS: MouseButton[] = ["left", "middle", "right", "back", "forward"];

/**
 * Hands mouse events to the pointer controller. They are mouse events and not pointer events, since
 * only those count clicks, tell of a second button, and also come from a tap.
 */
export function attachMouse(
  surface: Surface,
  field: TextField,
  links: Links,
  edgeScroll: FrameLoop,
): void {
  const { box, screen, terminal, renderer, pointer, signal } = surface;
  const inputOf = (event: MouseEvent) => ({
    ...surface.locate(event),
    button: BUTTONS[event.button],
    clicks: event.detail,
  });
  /** The browser's menu offers Copy and Paste, and X11 pastes, only over a text field. */
  const coverWithField = (covering: boolean) => screen.classList.toggle("covering", covering);
  let pressTaken = false;

  function mousedown(event: MouseEvent): void {
    const input = inputOf(event);
    const opensLink = event.button === 0 && (isApple() ? event.metaKey : event.ctrlKey);
    field.focus();
    pressTaken = (opensLink && links.open(input)) || pointer.down(input);
    coverWithField(!pressTaken);
    event.preventDefault();
  }

  function mousemove(event: MouseEvent): void {
    const input = inputOf(event);
    if (event.buttons === 0) {
      coverWithField(false);
      // A dialog or a menu can swallow the release.
      pointer.cancel();
    }
    pointer.move(input);
    links.hover(event.buttons === 0 ? input : null);
    if (pointer.edgeScrolling) edgeScroll.start();
  }

  function mouseup(event: MouseEvent): void {
    const input = inputOf(event);
    if (pointer.up(input)) links.open(input);
    if (event.button === 0) field.offerSelection();
    // Otherwise Chromium also pastes on the middle button, and navigates on the side buttons.
    if (pressTaken) event.preventDefault();
  }

  function contextmenu(event: MouseEvent): void {
    if (pressTaken && terminal.modes.mouseTracking) event.preventDefault();
    else field.offerSelection();
  }

  function wheel(event: WheelEvent): void {
    // Ctrl with the wheel zooms the page; a pinch on a trackpad comes that way too.
    if (event.ctrlKey) return;
    const { width, height } = renderer.cellSize;
    const rowsPerUnit = [1 / height, 1, terminal.rows][event.deltaMode];
    // Chromium and Safari on macOS turn the wheel sideways while Shift is held.
    const turned = event.shiftKey && event.deltaY === 0;
    const deltaY = (turned ? event.deltaX : event.deltaY) * rowsPerUnit;
    const deltaX = turned ? 0 : (event.deltaX * rowsPerUnit * height) / width;
    // A trackpad always drifts a little across the way it is moved.
    const along = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? { deltaX } : {};
    if (pointer.wheel({ ...surface.locate(event), deltaY, ...along })) event.preventDefault();
  }

  function pointerdown(event: PointerEvent): void {
    // Capture keeps a drag's events coming, with offsets from `screen`, once it leaves the element.
    const drags = event.button === 0 || (terminal.modes.mouseTracking && !inputOf(event).shiftKey);
    if (drags && event.isTrusted) screen.setPointerCapture(event.pointerId);
  }

  const mouseleave = () => links.hover(null);
  listen(screen, { pointerdown, mousedown, mousemove, mouseup, mouseleave, contextmenu }, signal);
  // The box includes the scrollbar.
  listen(box, { wheel }, signal);
}
