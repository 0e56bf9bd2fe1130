import { Emitter } from "../terminal/emitter.js";
import type { Size } from "../terminal/events.js";
import type { Terminal } from "../terminal/terminal.js";
import type { Theme } from "../terminal/theme.js";
import { checkSize } from "../terminal/validate.js";
import {
  CloseCode,
  decodeNotice,
  type ExitStatus,
  encodeMessage,
  encodeNotice,
  MessageKind,
  type Role,
  type ServerNotice,
  type Welcome,
  WIRE_VERSION,
} from "./messages.js";
import { Outbox } from "./outbox.js";

/** Milliseconds between calls of `Viewer.heartbeat`. */
export const HEARTBEAT_INTERVAL = 2500;
const HEARTBEATS_UNTIL_LOST = 4;

const FIRST_RETRY_DELAY = 250;
const MAX_RETRY_DELAY = 4000;

/** The HTTP statuses with which a server turns a link away for good. */
const REFUSALS: Record<number, string> = {
  401: "This link is not valid",
  403: "The server does not allow this connection",
  404: "There is no such session",
};

/** "ended" and "refused" are final. */
export type ViewerState = "connecting" | "connected" | "reconnecting" | "ended" | "refused";

export type ViewerEvents = {
  /** One of `state`, `role`, `viewerCount`, `watchLink`, `exit` and `refusal` changed. */
  changed: [];
  /** Input that was held back has all been sent. */
  drained: [];
};

/** A link's WebSocket is at the link's own address. */
export function socketUrl(link: string): string {
  if (!/^(http|ws)s?:\/\/[^/?#]/i.test(link)) {
    throw new TypeError("A session's link must start with http:// or https://");
  }
  return link.replace(/^\w+/, /^\w+s:/i.test(link) ? "wss" : "ws").replace(/#.*/, "");
}

/**
 * The viewer's side of a shared session, without sockets or timers. Its host dials `socketUrl`
 * and reports back through `opened`, `receive`, `closed` and `heartbeat`.
 */
export class Viewer extends Emitter<ViewerEvents> {
  state: ViewerState = "connecting";
  role: Role | null = null;
  /** How many are connected, this viewer included. */
  viewerCount = 0;
  /** The link that can only watch. Only typists are told. */
  watchLink: string | null = null;
  /** How the program ended; stays null if the session ended in another way. */
  exit: ExitStatus | null = null;
  /** Why the state is "refused", as a sentence for people. */
  refusal: string | null = null;

  private outbox = new Outbox();
  private id: string | undefined;
  private size: Size | undefined;
  /** The terminal's theme, as the server was last told it. */
  private theme: Theme | undefined;
  private isOpen = false;
  private failures = 0;
  private silentHeartbeats = 0;
  private readonly subscriptions: (() => void)[];

  constructor(
    readonly terminal: Terminal,
    private readonly link: string,
    private readonly send: (message: Uint8Array) => void,
  ) {
    super();
    this.subscriptions = [
      terminal.on("dataSent", (bytes) => this.type(bytes)),
      terminal.on("invalidated", () => this.tellTheme()),
    ];
  }

  /** Bytes of input held back, because the program is not reading or the connection is down. */
  get waitingInput(): number {
    return this.outbox.waiting;
  }

  /** Says which size fits this viewer. The terminal is resized only by the server's frames. */
  requestSize(cols: number, rows: number): void {
    checkSize(cols, rows);
    if (cols === this.size?.cols && rows === this.size.rows) return;
    this.size = { cols, rows };
    if (this.isOpen) this.send(encodeNotice({ type: "size", size: this.size }));
  }

  /** Call when a socket has opened. */
  opened(): void {
    this.isOpen = true;
    this.silentHeartbeats = 0;
    this.theme = this.terminal.theme;
    const hasTheme = Object.keys(this.theme).length > 0;
    const look = { size: this.size, theme: hasTheme ? colorsOf(this.theme) : undefined };
    this.send(encodeNotice({ type: "hello", version: WIRE_VERSION, resume: this.id, ...look }));
  }

  /** Call with each message. If it throws, drop the socket: a new one starts from a full frame. */
  receive(message: Uint8Array): void {
    this.silentHeartbeats = 0;
    const kind = message[0];
    if (kind === MessageKind.Notice) {
      this.handleNotice(decodeNotice(message) as ServerNotice);
    } else if (kind === MessageKind.Frame || kind === MessageKind.FrameToAcknowledge) {
      this.terminal.applyFrame(message.subarray(1));
      this.failures = 0;
      if (kind === MessageKind.FrameToAcknowledge) {
        this.send(encodeMessage(MessageKind.Acknowledgement));
      }
    } else if (kind !== MessageKind.Heartbeat) {
      throw new Error(`The server sent a message of unknown kind ${kind}`);
    }
  }

  /**
   * Call once for each socket that closes, fails to open or is dropped. `code` is its close code,
   * or the HTTP status with which the server refused it. Returns the milliseconds to wait before
   * dialling again, or null if it is over.
   */
  closed(code = 0, reason = ""): number | null {
    this.isOpen = false;
    this.silentHeartbeats = 0;
    if (this.state === "ended" || this.state === "refused") return null;
    if (code in REFUSALS || code >= CloseCode.Malformed) {
      this.refusal = REFUSALS[code] ?? reason;
      this.finish("refused");
      return null;
    }
    if (this.state === "connected") {
      this.state = "reconnecting";
      this.emit("changed");
    }
    const delay = Math.min(FIRST_RETRY_DELAY * 2 ** this.failures++, MAX_RETRY_DELAY);
    // The spread keeps a crowd from coming back all at once.
    return delay * (0.5 + Math.random() / 2);
  }

  /**
   * Call every `HEARTBEAT_INTERVAL` while a socket is opening or open. False means that it has
   * died without closing, as sockets do when a machine sleeps: drop it.
   */
  heartbeat(): boolean {
    const wasSilent = this.silentHeartbeats++ > 0;
    if (wasSilent && this.isOpen) this.send(encodeMessage(MessageKind.Heartbeat));
    return this.silentHeartbeats < HEARTBEATS_UNTIL_LOST;
  }

  /** Leaves the session for good. The host closes the socket. */
  close(): void {
    if (this.state !== "ended" && this.state !== "refused") this.finish("ended");
  }

  private handleNotice(notice: ServerNotice): void {
    switch (notice.type) {
      case "welcome":
        this.handleWelcome(notice);
        break;
      case "credit":
        this.outbox.confirm(notice);
        this.sendHeldInput();
        break;
      case "viewers":
        this.viewerCount = notice.viewers;
        this.emit("changed");
        break;
      case "end":
        this.exit = notice.exit;
        this.finish("ended");
        break;
    }
  }

  private handleWelcome(welcome: Welcome): void {
    // A server that has forgotten this typist cannot say what arrived, and may run another program.
    const isForgotten = this.id !== undefined && welcome.id !== this.id;
    if (isForgotten || welcome.role === "watcher") this.outbox = new Outbox();
    this.outbox.confirm(welcome);
    this.outbox.rewind();

    const { watchToken } = welcome;
    this.watchLink = watchToken ? `${this.link.replace(/[?#].*/, "")}?token=${watchToken}` : null;
    this.id = welcome.id;
    this.role = welcome.role;
    this.viewerCount = welcome.viewers;
    this.terminal.scrollback = welcome.scrollback;
    this.state = "connected";
    this.sendHeldInput();
    this.emit("changed");
  }

  private tellTheme(): void {
    if (!this.isOpen || this.theme === this.terminal.theme) return;
    this.theme = this.terminal.theme;
    this.send(encodeNotice({ type: "theme", theme: colorsOf(this.theme) }));
  }

  private type(bytes: Uint8Array): void {
    if (this.role === "watcher") return;
    this.outbox.add(bytes);
    this.sendInput();
  }

  private sendInput(): void {
    if (this.state !== "connected") return;
    for (let chunk = this.outbox.take(); chunk; chunk = this.outbox.take()) {
      this.send(encodeMessage(MessageKind.Input, chunk));
    }
  }

  private sendHeldInput(): void {
    if (this.outbox.waiting === 0) return;
    this.sendInput();
    if (this.outbox.waiting === 0) this.emit("drained");
  }

  private finish(state: "ended" | "refused"): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.isOpen = false;
    this.state = state;
    this.emit("changed");
  }
}

function colorsOf(theme: Theme): Theme {
  return { ...theme, fonts: undefined };
}
