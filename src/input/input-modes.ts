/** What the program has asked of the keyboard, the mouse and the clipboard. */
export interface InputModes {
  /** DECCKM (1). */
  readonly applicationCursor: boolean;
  /** DECKPAM, or DECNKM (66). */
  readonly applicationKeypad: boolean;
  /** DECBKM (67): Backspace sends BS and not DEL. */
  readonly backspaceSendsBs: boolean;
  /** LNM (ANSI 20): Enter sends CR LF. */
  readonly newLine: boolean;
  /** KAM (ANSI 2): keys send nothing. */
  readonly keyboardLocked: boolean;
  /** 1034, terminfo's `smm`: Alt sets the eighth bit, unless `altSendsEscape` is on. */
  readonly eightBitInput: boolean;
  /** 1036 or 1039; on by default. */
  readonly altSendsEscape: boolean;
  /** xterm's level, from 0 to 2. */
  readonly modifyOtherKeys: number;
  /** The flags of the kitty keyboard protocol, from 0 to 31. */
  readonly kittyFlags: number;
  /** The mode that turned mouse reports on, or 0. */
  readonly mouseTracking: 0 | 9 | 1000 | 1002 | 1003;
  /** The mode that chose their encoding, or 0 for the original bytes. */
  readonly mouseEncoding: 0 | 1005 | 1006 | 1015 | 1016;
  /** 1007: on the alternate screen the wheel sends cursor keys. On by default. */
  readonly alternateScroll: boolean;
  readonly alternateScreen: boolean;
  /** 1004. */
  readonly focusReports: boolean;
  /** 2004. */
  readonly bracketedPaste: boolean;
}
