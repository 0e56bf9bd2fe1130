import { encodeUtf8 } from "../parser/utf8.js";
import type { MouseInput } from "./events.js";
import type { InputModes } from "./input-modes.js";
import { encodeXtermKey } from "./xterm-keys.js";

export interface MouseGeometry {
  readonly cols: number;
  readonly rows: number;
  /** In pixels. */
  readonly cellWidth: number;
  readonly cellHeight: number;
}

/** The parts of a report's first number. */
enum Code {
  NoButton = 3,
  Shift = 4,
  Alt = 8,
  Ctrl = 16,
  Motion = 32,
  WheelUp = 64,
  WheelDown = 65,
  WheelLeft = 66,
  WheelRight = 67,
}

const EVENT_TYPES = ["down", "up", "move", "wheel"];
const BUTTON_CODES = { left: 0, middle: 1, right: 2, back: 128, forward: 129 };

/** One event repeats its report at most this often on each axis. */
const MAX_WHEEL_STEPS = 100;

/** Turns pointer events into reports. It remembers the last position, to report only real moves. */
export class MouseEncoder {
  private lastPosition = "";

  /** Null if the program does not take this event; empty if it does but needs no report. */
  encode(event: MouseInput, modes: InputModes, geometry: MouseGeometry): Uint8Array | null {
    checkEvent(event);
    const reports = this.reportsOf(event, modes, geometry);
    if (reports === null) return null;
    // The original encoding is the only one whose bytes are not UTF-8.
    if (modes.mouseEncoding === 0) return Uint8Array.from(reports, (byte) => byte.charCodeAt(0));
    return encodeUtf8(reports);
  }

  private reportsOf(event: MouseInput, modes: InputModes, geometry: MouseGeometry): string | null {
    const tracking = modes.mouseTracking;
    if (tracking === 0 || (tracking === 9 && event.type === "wheel")) {
      this.lastPosition = "";
      return alternateScroll(event, modes);
    }
    if (event.type === "move" && !event.button && tracking !== 1003) return null;

    const [x, y] = positionOf(event, modes, geometry);
    const position = `${tracking} ${modes.mouseEncoding} ${x} ${y}`;
    const hasMoved = position !== this.lastPosition;
    this.lastPosition = position;

    const modifiers = tracking === 9 ? 0 : modifierCode(event);
    const report = (code: number) => format(code + modifiers, x, y, event.type === "up", modes);
    const button = BUTTON_CODES[event.button ?? "left"];

    switch (event.type) {
      case "down":
        return report(button);
      case "up":
        return tracking === 9 ? "" : report(button);
      case "move":
        if (tracking < 1002 || !hasMoved) return "";
        return report(Code.Motion + (event.button ? button : Code.NoButton));
      case "wheel":
        return (
          wheelSteps(event.deltaY, report(Code.WheelUp), report(Code.WheelDown)) +
          wheelSteps(event.deltaX, report(Code.WheelLeft), report(Code.WheelRight))
        );
    }
  }
}

/** Checked in every mode, so that a mistake does not wait for a program that tracks the mouse. */
function checkEvent(event: MouseInput): void {
  if (!EVENT_TYPES.includes(event?.type)) {
    throw new TypeError(`Unknown mouse event type "${event?.type}"`);
  }
  if (typeof BUTTON_CODES[event.button ?? "left"] !== "number") {
    throw new TypeError(`Unknown mouse button "${event.button}"`);
  }
  if (typeof event.row !== "number" || typeof event.col !== "number") {
    throw new TypeError('A mouse event needs the numbers "row" and "col"');
  }
}

/** The alternate screen has no scrollback, so the wheel moves a pager or editor by its keys. */
function alternateScroll(event: MouseInput, modes: InputModes): string | null {
  if (event.type !== "wheel" || !modes.alternateScroll || !modes.alternateScreen) return null;
  const press = (key: string) => encodeXtermKey({ key }, modes) ?? "";
  return wheelSteps(event.deltaY, press("ArrowUp"), press("ArrowDown"));
}

function wheelSteps(delta = 0, backward: string, forward: string): string {
  return (delta < 0 ? backward : forward).repeat(Math.min(Math.abs(delta), MAX_WHEEL_STEPS));
}

function modifierCode(event: MouseInput): number {
  return (
    (event.shiftKey ? Code.Shift : 0) +
    (event.altKey || event.metaKey ? Code.Alt : 0) +
    (event.ctrlKey ? Code.Ctrl : 0)
  );
}

/** Counted from 1, in cells or in pixels, and kept on the screen while a drag leaves it. */
function positionOf(event: MouseInput, modes: InputModes, geometry: MouseGeometry): number[] {
  const { cols, rows, cellWidth, cellHeight } = geometry;
  if (modes.mouseEncoding !== 1016) return [ordinal(event.col, cols), ordinal(event.row, rows)];
  return [
    ordinal(event.x ?? event.col * cellWidth, cols * cellWidth),
    ordinal(event.y ?? event.row * cellHeight, rows * cellHeight),
  ];
}

function ordinal(offset: number, size: number): number {
  return Math.floor(Math.max(0, Math.min(offset || 0, size - 1))) + 1;
}

function format(code: number, x: number, y: number, isRelease: boolean, modes: InputModes): string {
  const encoding = modes.mouseEncoding;
  if (encoding === 1006 || encoding === 1016) {
    return `\x1b[<${code};${x};${y}${isRelease ? "m" : "M"}`;
  }
  // The older encodings cannot say which button went up.
  const first = isRelease ? (code & (Code.Shift | Code.Alt | Code.Ctrl)) | Code.NoButton : code;
  if (encoding === 1015) return `\x1b[${first + 32};${x};${y}M`;
  const highest = encoding === 1005 ? 0x7ff : 0xff;
  const characters = [first, x, y].map((value) => Math.min(value + 32, highest));
  return `\x1b[M${String.fromCharCode(...characters)}`;
}
