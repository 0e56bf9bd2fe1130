import type { ExitStatus, Role } from "../remote/messages.js";
import { HEARTBEAT_INTERVAL, socketUrl, Viewer, type ViewerState } from "../remote/viewer.js";
import type { Terminal } from "../terminal/terminal.js";

/** Makes a terminal the mirror of a shared session, and reconnects until that is over. */
export class Connection {
  private readonly viewer: Viewer;
  private readonly link: string;
  private readonly address: string;
  private readonly lifetime = new AbortController();
  private socket: WebSocket | undefined;
  /** Aborts when the current attempt to connect, or the connection that it made, is given up. */
  private attempt = new AbortController();
  private retryTimer = 0;

  /** `link` may be relative to the page. */
  constructor(terminal: Terminal, link: string) {
    this.link = new URL(link, globalThis.document?.baseURI).href;
    this.address = socketUrl(this.link);
    this.viewer = new Viewer(terminal, this.link, (message) => {
      this.socket?.send(message as Uint8Array<ArrayBuffer>);
    });
    this.dial();
    const { signal } = this.lifetime;
    const retryNow = () => this.retryTimer && this.dial();
    addEventListener("online", retryNow, { signal });
    addEventListener("visibilitychange", retryNow, { signal });
  }

  /** "ended" and "refused" are final. */
  get state(): ViewerState {
    return this.viewer.state;
  }

  get role(): Role | null {
    return this.viewer.role;
  }

  /** How many are connected, this viewer included. */
  get viewerCount(): number {
    return this.viewer.viewerCount;
  }

  /** The link that can only watch. Only typists are told. */
  get watchLink(): string | null {
    return this.viewer.watchLink;
  }

  /** How the program ended, once it has. */
  get exit(): ExitStatus | null {
    return this.viewer.exit;
  }

  /** Why the state is "refused", as a sentence for people. */
  get refusal(): string | null {
    return this.viewer.refusal;
  }

  /** Tells of a change to any of the properties. Returns the function that unsubscribes. */
  on(name: "changed", listener: () => void): () => void {
    return this.viewer.on(name, listener);
  }

  /** Says which size fits this viewer. The session takes that of the typist who was last active. */
  requestSize(cols: number, rows: number): void {
    this.viewer.requestSize(cols, rows);
  }

  /** Leaves the session for good. */
  close(): void {
    this.hangUp();
    this.lifetime.abort();
    this.viewer.close();
  }

  private dial(): void {
    this.hangUp();
    const { signal } = this.attempt;
    const socket = new WebSocket(this.address);
    socket.binaryType = "arraybuffer";
    this.socket = socket;

    let hasOpened = false;
    const onOpen = () => {
      hasOpened = true;
      this.viewer.opened();
    };
    const onClose = async ({ code, reason }: CloseEvent) => {
      const status = hasOpened ? code : await this.askStatus(signal);
      if (!signal.aborted) this.onLost(status, reason);
    };
    socket.addEventListener("open", onOpen, { signal });
    socket.addEventListener("message", (event) => this.receive(event.data), { signal });
    socket.addEventListener("close", onClose, { signal });

    const heartbeat = setInterval(() => {
      if (!this.viewer.heartbeat()) this.onLost();
    }, HEARTBEAT_INTERVAL);
    signal.addEventListener("abort", () => clearInterval(heartbeat));
  }

  private receive(message: ArrayBuffer): void {
    try {
      this.viewer.receive(new Uint8Array(message));
    } catch (error) {
      this.onLost();
      throw error;
    }
  }

  /** Browsers hide the status with which a WebSocket was refused, but a plain request gets it. */
  private async askStatus(signal: AbortSignal): Promise<number | undefined> {
    const url = this.link.replace(/^ws/, "http");
    const response = await fetch(url, { method: "HEAD", signal }).catch(() => undefined);
    return response?.status;
  }

  private onLost(code?: number, reason?: string): void {
    this.hangUp();
    const delay = this.viewer.closed(code, reason);
    if (delay === null) this.lifetime.abort();
    else if (!this.lifetime.signal.aborted)
      this.retryTimer = self.setTimeout(() => this.dial(), delay);
  }

  private hangUp(): void {
    clearTimeout(this.retryTimer);
    this.retryTimer = 0;
    this.attempt.abort();
    this.attempt = new AbortController();
    this.socket?.close();
    this.socket = undefined;
  }
}
