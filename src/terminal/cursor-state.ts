import type { Emulator } from "../sequences/emulator.js";
import { Mode } from "../sequences/modes.js";

const CURSOR_SHAPES = ["block", "underline", "bar"] as const;

export interface CursorState {
  readonly row: number;
  readonly col: number;
  readonly visible: boolean;
  readonly shape: (typeof CURSOR_SHAPES)[number];
  readonly blink: boolean;
}

export function describeCursor({ screen, modes, cursorShape }: Emulator): CursorState {
  return {
    row: screen.row,
    col: screen.col,
    visible: modes[Mode.CursorVisible] === 1,
    shape: CURSOR_SHAPES[cursorShape],
    blink: modes[Mode.CursorBlink] === 1,
  };
}
