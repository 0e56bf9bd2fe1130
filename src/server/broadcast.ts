import type { WebSocket } from "ws";
import type { Pty } from "../pty/pty.js";
import type { ExitStatus, Role } from "../remote/messages.js";
import type { Terminal } from "../terminal/terminal.js";
import type { Theme } from "../terminal/theme.js";
import { Connection } from "./connection.js";
import { Pacer } from "./pacer.js";
import { Typists } from "./typists.js";

/** Typists are asked for no more input while the program has this much to read. */
const MAX_WAITING_INPUT = 64 * 1024;
/** After a typist's input, this many changes reach that typist without waiting for the pace. */
const PROMPT_UPDATES = 2;
/** In milliseconds. A crowd that arrives together is told its size once, not once per arrival. */
const VIEWER_COUNT_DELAY = 100;
/** How long viewers get to catch up when the session closes. */
const CLOSE_TIMEOUT = 3000;

/** Any other theme on a terminal is its owner's choice, and stays. */
const typistsThemes = new WeakSet<Theme>();

export interface BroadcastOptions {
  terminal: Terminal;
  pty: Pty | null;
  watchToken: string;
  resizable: boolean;
  onViewerCount(count: number): void;
  onError(error: unknown): void;
}

/** Carries one terminal's changes out to its viewers, and their input back in. */
export class Broadcast {
  readonly terminal: Terminal;
  readonly watchToken: string;
  readonly typists = new Typists();
  /** Once set, each viewer is told so as soon as it has everything. */
  ending: { exit: ExitStatus | null } | undefined;

  private readonly connections = new Set<Connection>();
  /** The connections that have said hello. */
  private readonly viewers = new Set<Connection>();
  private readonly pacer: Pacer;
  private readonly subscriptions: (() => void)[];
  private lastTypist: Connection | undefined;
  private promptUpdates = 0;
  private promptUpdate: NodeJS.Immediate | undefined;
  private countTimer: NodeJS.Timeout | undefined;

  constructor(private readonly options: BroadcastOptions) {
    const { terminal, pty } = options;
    this.terminal = terminal;
    this.watchToken = options.watchToken;
    this.pacer = new Pacer(terminal, () => this.updateAll());
    this.subscriptions = [terminal.on("invalidated", () => this.handleChange())];
    if (pty) this.subscriptions.push(pty.on("drained", () => this.offerCredit()));
  }

  get viewerCount(): number {
    return this.viewers.size;
  }

  /** Undefined just after a change, while more may follow. */
  get settledViewerCount(): number | undefined {
    return this.countTimer ? undefined : this.viewers.size;
  }

  get connectionCount(): number {
    return this.connections.size;
  }

  get wantsInput(): boolean {
    return (this.options.pty?.waitingInput ?? 0) < MAX_WAITING_INPUT;
  }

  get sendsScrollback(): boolean {
    return this.ending !== undefined || !this.pacer.isFlooded;
  }

  get newestWatcher(): Connection | undefined {
    return [...this.connections].reverse().find(({ role }) => role === "watcher");
  }

  accept(socket: WebSocket, role: Role): void {
    this.connections.add(new Connection(socket, role, this));
  }

  join(connection: Connection): void {
    this.viewers.add(connection);
    this.handleViewersChanged(connection);
  }

  leave(connection: Connection): void {
    this.connections.delete(connection);
    if (this.lastTypist === connection) this.lastTypist = undefined;
    if (this.viewers.delete(connection)) this.handleViewersChanged(connection);
  }

  /** Serves a viewer that has room again, unless the next round is due and will. */
  catchUp(connection: Connection): void {
    if (!this.pacer.isScheduled) connection.update();
  }

  deliverInput(from: Connection, bytes: Uint8Array): void {
    if (this.ending) return;
    this.lastTypist = from;
    this.promptUpdates = PROMPT_UPDATES;
    this.applyLook();
    this.terminal.sendData(bytes);
  }

  applyLook(): void {
    if (this.ending) return;
    this.guarded(() => this.applySize());
    this.guarded(() => this.applyTheme());
  }

  end(exit: ExitStatus | null): void {
    this.ending ??= { exit };
    this.pacer.schedule();
  }

  /** Call after `end`. Lets go of the terminal once every socket has closed. */
  async close(): Promise<void> {
    const deadline = setTimeout(() => {
      for (const connection of this.connections) connection.end(this.ending?.exit ?? null);
    }, CLOSE_TIMEOUT);
    await Promise.all([...this.connections].map(({ closed }) => closed));
    clearTimeout(deadline);
    clearTimeout(this.countTimer);
    clearImmediate(this.promptUpdate);
    this.pacer.cancel();
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  onError(error: unknown): void {
    this.options.onError(error);
  }

  private applySize(): void {
    const { terminal } = this;
    const { cols, rows } = this.typists.latest("size") ?? terminal;
    const isNew = cols !== terminal.cols || rows !== terminal.rows;
    if (isNew && this.options.resizable) terminal.resize(cols, rows);
  }

  /** Programs such as vim ask for the background, and pick their colours to suit it. */
  private applyTheme(): void {
    const { terminal } = this;
    const theme = this.typists.latest("theme");
    const isOwners = !typistsThemes.has(terminal.theme) && Object.keys(terminal.theme).length > 0;
    if (!theme || theme === terminal.theme || isOwners) return;
    typistsThemes.add(theme);
    terminal.theme = theme;
  }

  private handleChange(): void {
    if (this.viewers.size === 0) return;
    this.pacer.schedule();
    if (this.promptUpdates === 0 || this.promptUpdate) return;
    this.promptUpdates--;
    this.promptUpdate = setImmediate(() => {
      this.promptUpdate = undefined;
      this.lastTypist?.update();
    });
  }

  private updateAll(): number {
    // Whoever is typing is served before the crowd.
    let mostBytes = this.lastTypist?.update() ?? 0;
    for (const viewer of this.viewers) mostBytes = Math.max(mostBytes, viewer.update());
    return mostBytes;
  }

  private offerCredit(): void {
    for (const viewer of this.viewers) viewer.offerCredit();
  }

  private handleViewersChanged({ role }: Connection): void {
    if (role === "typist") this.applyLook();
    this.countTimer ??= setTimeout(() => {
      this.countTimer = undefined;
      for (const viewer of this.viewers) viewer.tellViewerCount();
    }, VIEWER_COUNT_DELAY);
    this.guarded(() => this.options.onViewerCount(this.viewerCount));
  }

  /** Runs the application's listeners, whose errors must not leave a viewer half joined. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.onError(error);
    }
  }
}
