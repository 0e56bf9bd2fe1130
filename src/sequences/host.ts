/** What a program's output could abuse. Each is off unless it is switched on. */
export interface Allow {
  /** Resizing and moving the window, and reporting titles. */
  readonly windowOps?: boolean;
  /** DECRQCRA, which lets a program read the screen. */
  readonly screenChecksums?: boolean;
  readonly clipboardRead?: boolean;
  readonly clipboardWrite?: boolean;
}

/** Something that a program asks of the window, which only the host can do. */
export type WindowRequest =
  | { readonly type: "minimize" | "restore" | "raise" | "lower" }
  | { readonly type: "move"; readonly x: number; readonly y: number }
  | { readonly type: "maximize"; readonly horizontal: boolean; readonly vertical: boolean }
  | { readonly type: "fullscreen"; readonly on: boolean | "toggle" };

export interface PixelSize {
  readonly width: number;
  readonly height: number;
}

/** What the host knows of its window. Reports take the terminal itself for whatever is missing. */
export interface WindowState {
  readonly minimized?: boolean;
  readonly x?: number;
  readonly y?: number;
  /** The size of the display. */
  readonly display?: PixelSize;
}

/** What sequences need from outside the screen. No call may write to the terminal before it returns. */
export interface Host {
  readonly allow: Allow;
  cellSize(): PixelSize;
  windowState(): WindowState;
  /** The theme's 0xRRGGBB for a `ColorSlot`. */
  themeColor(slot: number): number;
  reply(text: string): void;
  bell(): void;
  requestWindow(request: WindowRequest): void;
  writeClipboard(text: string): void;
  readClipboard(respond: (text: string) => string): void;
}
