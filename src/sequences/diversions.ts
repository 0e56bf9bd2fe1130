import { type Actions, sequenceName } from "../parser/actions.js";
import type { Params } from "../parser/params.js";
import { moveDown, moveLeft, moveRight, moveUp } from "./cursor.js";
import { eraseInDisplay, eraseInLine } from "./editing.js";
import type { Emulator } from "./emulator.js";
import type { Handler } from "./family.js";
import { setMode } from "./mode-sequences.js";
import { Mode } from "./modes.js";
import { fullReset } from "./reset.js";

/** A state in which ordinary sequences mean nothing. RIS ends it, so that `reset` always helps. */
class Diversion implements Actions {
  constructor(protected readonly emulator: Emulator) {}

  printAscii(_bytes: Uint8Array, from: number, _to: number): number {
    return from + 1;
  }
  print(_codePoints: Int32Array, _count: number): void {}
  control(_code: number): void {}
  csi(_id: number, _params: Params): void {}
  osc(): void {}
  dcs(): void {}
  esc(id: number): void {
    if (sequenceName(id) === "c") fullReset(this.emulator);
  }
}

/** Discards everything up to `CSI 4 i`. */
export class PrinterController extends Diversion {
  override csi(id: number, params: Params): void {
    if (sequenceName(id) !== "i" || params.get(0) !== 4) return;
    this.emulator.toPrinter = false;
    this.emulator.routeActions();
  }
}

function useGraphics(emulator: Emulator, on: boolean): void {
  emulator.charsets.designate(emulator.charsets.invoked, on ? "0" : "B", false);
  emulator.configurePrinter();
}

const VT52_SEQUENCES: Record<string, Handler | undefined> = {
  A: ({ screen }) => moveUp(screen, 1),
  B: ({ screen }) => moveDown(screen, 1),
  C: ({ screen }) => moveRight(screen, 1),
  D: (emulator) => moveLeft(emulator, 1),
  F: (emulator) => useGraphics(emulator, true),
  G: (emulator) => useGraphics(emulator, false),
  H: ({ screen }) => screen.moveTo(0, 0),
  I: ({ screen }) => screen.reverseIndex(),
  J: (emulator) => eraseInDisplay(emulator, 0),
  K: (emulator) => eraseInLine(emulator, 0),
  Z: ({ host }) => host.reply("\x1b/Z"),
  "=": (emulator) => setMode(emulator, Mode.ApplicationKeypad, true),
  ">": (emulator) => setMode(emulator, Mode.ApplicationKeypad, false),
  "<": (emulator) => setMode(emulator, Mode.Ansi, true),
};

/** The VT52's sequences, while DECANM is reset. */
export class Vt52 extends Diversion {
  override printAscii(bytes: Uint8Array, from: number): number {
    this.print(Int32Array.of(bytes[from]), 1);
    return from + 1;
  }

  override print(codePoints: Int32Array, count: number): void {
    const emulator = this.emulator;
    let at = 0;
    for (; at < count && emulator.vt52Address !== ""; at++) {
      const address = emulator.vt52Address + String.fromCharCode(Math.min(codePoints[at], 0x7fff));
      emulator.vt52Address = address.length < 3 ? address : "";
      if (address.length < 3) continue;
      emulator.screen.moveTo(address.charCodeAt(1) - 0x20, address.charCodeAt(2) - 0x20);
    }
    emulator.print(codePoints.subarray(at), count - at);
  }

  override control(code: number): void {
    this.emulator.control(code);
  }

  override esc(id: number): void {
    const name = sequenceName(id);
    this.emulator.vt52Address = name === "Y" ? name : "";
    VT52_SEQUENCES[name]?.(this.emulator);
    super.esc(id);
  }
}
