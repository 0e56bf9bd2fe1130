import { type Actions, sequenceName } from "../parser/actions.js";
import type { Params } from "../parser/params.js";
import { Parser } from "../parser/parser.js";
import { decodeUtf8 } from "../parser/utf8.js";
import type { Pen } from "../screen/cell.js";
import { Printer } from "../screen/printer.js";
import { resizeScreen } from "../screen/resize.js";
import { RowFlag } from "../screen/row.js";
import { clamp, MAX_SIZE, type Screen } from "../screen/screen.js";
import { Charsets, Translator } from "./charsets.js";
import { carriageReturn, lineFeed } from "./cursor.js";
import {
  CONTROL_HANDLERS,
  CSI_HANDLERS,
  DCS_HANDLERS,
  ESC_HANDLERS,
  OSC_HANDLERS,
} from "./dispatch.js";
import { diversionOf } from "./diversions.js";
import type { Host } from "./host.js";
import { MODE_LIMIT, Mode, modesWith, Trait } from "./modes.js";
import { applyCommonRendition } from "./rendition.js";
import { CursorShape, Protection, type SavedCursor, Titles } from "./state.js";

enum Code {
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Cup = 0x48,
  Sgr = 0x6d,
  Semicolon = 0x3b,
}

/** The intermediates that designate G0 to G3, and then G1 to G3 as sets of 96. */
const DESIGNATORS = "()*+,-./";

/** Gives meaning to what the parser finds, and holds the state that is not the screen's own. */
export class Emulator implements Actions {
  readonly parser: Parser;
  readonly printer: Printer;

  /** 1 at the number of each `Mode` that is set. After a change, call `route`. */
  readonly modes = new Uint8Array(MODE_LIMIT);
  /** XTSAVE. */
  readonly savedModes = new Map<Mode, boolean>();
  /** The conformance level, from 1 (VT100) to 4 (VT420). */
  level = 4;
  readonly charsets = new Charsets();
  /** Of the primary screen and of the alternate one. */
  savedCursors: (SavedCursor | null)[] = [null, null];
  cursorShape = CursorShape.Block;
  protection = Protection.None;
  /** DECSACE: attribute changes cover a rectangle, and not the text between its corners. */
  changesRectangle = false;
  /** XTPUSHSGR. */
  penStack: Pen[] = [];
  titles = new Titles();
  workingDirectory = "";
  /** 0xRRGGBB by `ColorSlot`. Replaced and never changed, so that consumers compare references. */
  colors: ReadonlyMap<number, number> = new Map();
  /** How often the bell has been rung, so that mirrors can ring too. */
  bells = 0;
  modifyOtherKeys = 0;
  /** The kitty keyboard flags of each screen; the last are in force. */
  kittyStacks = [[0], [0]];
  /** Output goes to the printer, of which there is none, and not to the screen. */
  toPrinter = false;
  /** The characters so far of a VT52 cursor address, after its "Y". Otherwise "". */
  vt52Address = "";

  /** Takes text that the printer's fast paths cannot. */
  readonly translator = new Translator(this);

  constructor(
    readonly screen: Screen,
    readonly host: Host,
  ) {
    this.printer = new Printer(screen);
    this.parser = new Parser(this, this.printer);
    for (const mode of modesWith(Trait.InitiallySet)) this.modes[mode] = 1;
  }

  /** The index of the current screen in `savedCursors` and `kittyStacks`. */
  get screenIndex(): number {
    return this.screen.isAlternate ? 1 : 0;
  }

  /** Passes on the modes and character sets that decide who reads the output, and how. */
  route(): void {
    const { modes, printer, parser } = this;
    printer.autowrap = modes[Mode.Autowrap] === 1;
    printer.insert = modes[Mode.Insert] === 1;
    printer.clusters = modes[Mode.GraphemeClusters] === 1;

    const diversion = diversionOf(this);
    const isPlain = !printer.insert && this.charsets.isPlain;
    parser.actions = diversion ?? this;
    parser.text = diversion ?? (isPlain ? printer : this.translator);
  }

  ringBell(): void {
    this.bells++;
    this.host.bell();
  }

  resize(cols: number, rows: number): void {
    const width = clamp(cols, 1, MAX_SIZE);
    const height = clamp(rows, 1, MAX_SIZE);
    if (width === this.screen.cols && height === this.screen.rows) return;
    resizeScreen(this.screen, width, height, this.savedCursors[0]);
  }

  // The commonest controls and sequences are called directly, so that a JIT can inline them.

  control(code: number): void {
    this.printer.lastCodePoint = 0;
    if (code === Code.LineFeed) lineFeed(this);
    else if (code === Code.CarriageReturn) carriageReturn(this);
    else CONTROL_HANDLERS.get(code)?.(this);
  }

  csi(id: number, params: Params): void {
    const screen = this.screen;
    let isDone = false;
    if (params.hasSubparams === true) {
      // Only SGR has subparameters.
      isDone = id !== Code.Sgr;
    } else if (id === Code.Sgr) {
      isDone = applyCommonRendition(screen.pen, params);
    } else if (id === Code.Cup && params.length === 2 && this.modes[Mode.Origin] === 0) {
      // Fast path: CUP to a cell on a row of the usual size. It is written out here, since V8
      // inlines no call that was rare when it compiled the caller.
      const row = params.values[0] - 1;
      const col = params.values[1] - 1;
      const isOnScreen = (row | col) >= 0 && row < screen.rows && col < screen.cols;
      if (isOnScreen && (screen.grid.at(row).flags & RowFlag.ScaleMask) === 0) {
        screen.row = row;
        screen.col = col;
        screen.pendingWrap = false;
        isDone = true;
      }
    }
    if (isDone === false) CSI_HANDLERS.get(id)?.(this, params);
    this.printer.lastCodePoint = 0;
  }

  esc(id: number): void {
    this.printer.lastCodePoint = 0;
    const handler = ESC_HANDLERS.get(id);
    if (handler) {
      handler(this);
      return;
    }
    const name = sequenceName(id);
    const slot = DESIGNATORS.indexOf(name[0]);
    if (slot < 0) return;
    const charset = slot < 4 ? name.slice(1) : `-${name.slice(1)}`;
    this.charsets.designate(slot % 4, charset, this.modes[Mode.NationalCharsets] === 1);
    this.route();
  }

  osc(data: Uint8Array, endsWithBell: boolean): void {
    this.printer.lastCodePoint = 0;
    let command = 0;
    let at = 0;
    for (; at < data.length && data[at] !== Code.Semicolon; at++) {
      const digit = data[at] - 0x30;
      if (digit < 0 || digit > 9) return;
      command = command * 10 + digit;
    }
    if (at === 0) return;
    OSC_HANDLERS.get(command)?.(this, decodeUtf8(data, at + 1), endsWithBell ? "\x07" : "\x1b\\");
  }

  dcs(id: number, params: Params, data: Uint8Array): void {
    this.printer.lastCodePoint = 0;
    DCS_HANDLERS.get(id)?.(this, decodeUtf8(data), params);
  }
}
