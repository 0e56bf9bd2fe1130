import type { Pointer, PointerInput } from "../terminal/pointer.js";
import type { Terminal } from "../terminal/terminal.js";
import type { Renderer } from "./render/renderer.js";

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
