export interface Modifiers {
  readonly ctrlKey?: boolean;
  readonly altKey?: boolean;
  readonly shiftKey?: boolean;
  readonly metaKey?: boolean;
}

/** A `KeyboardEvent` fits. */
export interface KeyInput extends Modifiers {
  readonly key: string;
  readonly code?: string;
  /** "keyup" for a release, which only the kitty protocol reports. Anything else is a press. */
  readonly type?: string;
  readonly repeat?: boolean;
  /** Asked for "CapsLock" and "NumLock". */
  getModifierState?(name: string): boolean;
}

export type MouseButton = "left" | "middle" | "right" | "back" | "forward";

export interface MouseInput extends Modifiers {
  readonly type: "down" | "up" | "move" | "wheel";
  /** The cell under the pointer, counted from the top left of what is shown. */
  readonly row: number;
  readonly col: number;
  /** The button that went down or up ("left" by default), or that is held during a move. */
  readonly button?: MouseButton;
  /** For the wheel: whole steps, positive downward and to the right. */
  readonly deltaY?: number;
  readonly deltaX?: number;
  /** Pixels from the top left of the cells, for mode 1016. By default, the cell's corner. */
  readonly x?: number;
  readonly y?: number;
}
