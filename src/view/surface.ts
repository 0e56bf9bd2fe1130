import type { Pointer, PointerInput } from "../terminal/pointer.js";
import type { Terminal } from "../terminal/terminal.js";
import type { Renderer } from "./render/renderer.js";

const BUBBLE_GAP = 4;

/** What the parts of a view share. All of it lasts until `signal` aborts. */
export interface Surface {
  readonly host: HTMLElement;
  /** Fills the host, and holds whatever floats over the terminal. */
  readonly box: HTMLElement;
  /** The area of the cells, and the target of all pointer events on them. */
  readonly screen: HTMLElement;
  readonly terminal: Terminal;
  readonly renderer: Renderer;
  readonly pointer: Pointer;
  readonly signal: AbortSignal;
  /** The cell under an event on `screen`, with the event's modifiers. */
  locate(event: MouseEvent): PointerInput;
}

/** Shows a bubble in `box` near a column: over the rows `top` to `bottom` if it fits, else under. */
export function placeBubble(
  { box, renderer }: Surface,
  bubble: HTMLElement,
  { top, bottom, col }: { top: number; bottom: number; col: number },
): void {
  const { width, height } = renderer.cellSize;
  bubble.hidden = false;
  const above = top * height - bubble.offsetHeight - BUBBLE_GAP;
  const below = (bottom + 1) * height + BUBBLE_GAP;
  const x = Math.min(col * width - bubble.offsetWidth / 2, box.clientWidth - bubble.offsetWidth);
  const y = Math.min(above >= 0 ? above : below, box.clientHeight - bubble.offsetHeight);
  bubble.style.translate = `${Math.round(Math.max(0, x))}px ${Math.round(Math.max(0, y))}px`;
}
