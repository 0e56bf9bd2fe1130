import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import type { Pty } from "../pty/pty.js";
import type { Role } from "../remote/messages.js";
import type { Terminal } from "../terminal/terminal.js";
import type { Connection } from "./connection.js";
import { type Authorize, Gate } from "./gate.js";
import { intercept, originOf, type WebServer } from "./intercept.js";
import { INDEX, Page, setSecurityHeaders } from "./page.js";
import { Refusal } from "./refusal.js";
import { findRoute, type Route } from "./routes.js";
import { Session, type ShareOptions } from "./session.js";
import { parseWebUrl, Sites } from "./sites.js";
import { MAX_MESSAGE_SIZE } from "./viewer-messages.js";

export interface SessionServerOptions {
  /** The path that sessions are below. "/" by default. */
  basePath?: string;
  /** Where people reach `basePath`, if that is through a proxy or by a name. Links start with it. */
  publicUrl?: string;
  /** Host names to answer to, besides IP addresses, "localhost" and that of `publicUrl`. */
  allowedHosts?: readonly string[];
  /** Other sites whose pages may connect. */
  allowedOrigins?: readonly string[];
  authorize?: Authorize;
  /** For all sessions together. 2,000 by default. */
  maxConnections?: number;
  /** For each address and minute. 20 by default. */
  maxFailedAttempts?: number;
  /** Gets what `authorize` and listeners throw. By default it becomes a process warning. */
  onError?: (error: unknown) => void;
}

export const DEFAULT_MAX_CONNECTIONS = 2000;
const DEFAULT_MAX_FAILED_ATTEMPTS = 20;
const RETRY_SECONDS = 5;

/** Serves shared terminals: a page and a WebSocket for each, at the same address. */
export class SessionServer {
  private readonly shared = new Map<string, Session>();
  private readonly attached = new Map<WebServer, () => void>();
  private readonly basePath: string;
  private readonly publicUrl: URL | undefined;
  private readonly maxConnections: number;
  private readonly onError: (error: unknown) => void;
  private readonly sites: Sites;
  private readonly gate: Gate;
  private readonly page = new Page();
  private readonly sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    autoPong: false,
    maxPayload: MAX_MESSAGE_SIZE,
  });

  constructor(options: SessionServerOptions = {}) {
    const { basePath = "/", publicUrl, allowedHosts = [], allowedOrigins = [] } = options;
    const { maxConnections = DEFAULT_MAX_CONNECTIONS } = options;
    const { maxFailedAttempts = DEFAULT_MAX_FAILED_ATTEMPTS } = options;
    if (!/^(\/[^/?#]+)*\/?$/.test(basePath)) {
      throw new TypeError(`basePath must be a path such as "/terminals", not "${basePath}"`);
    }
    this.basePath = asFolder(new URL(basePath, "http://localhost").pathname);
    this.publicUrl = publicUrl === undefined ? undefined : parseWebUrl("The public URL", publicUrl);
    this.maxConnections = checkLimit("maxConnections", maxConnections);
    this.onError = options.onError ?? ((error) => process.emitWarning(asError(error)));
    this.gate = new Gate(checkLimit("maxFailedAttempts", maxFailedAttempts), options.authorize);
    this.sites = this.publicUrl
      ? new Sites([...allowedHosts, this.publicUrl.host], [...allowedOrigins, this.publicUrl.href])
      : new Sites(allowedHosts, allowedOrigins);
  }

  get sessions(): ReadonlyMap<string, Session> {
    return this.shared;
  }

  /** Shares a terminal at `basePath/name/`. The name "" puts it at `basePath` itself. */
  share(name: string, source: Terminal | Pty, options: ShareOptions = {}): Session {
    if (typeof name !== "string" || !/^[\w-]{0,128}$/.test(name)) {
      throw new TypeError(`A session's name has up to 128 letters, digits, "-" and "_": "${name}"`);
    }
    if (this.shared.has(name)) throw new Error(`There is already a session named "${name}"`);
    const session = new Session(name, source, options, {
      addressOf: (origin) => this.baseUrl(origin) + (name && `${name}/`),
      onClose: () => this.shared.delete(name),
      onError: this.onError,
    });
    this.shared.set(name, session);
    return session;
  }

  /** Answers a server's requests for sessions, and leaves all others to its own listeners. */
  attach(server: WebServer): this {
    if (typeof server?.address !== "function") {
      throw new TypeError("attach takes an http.Server, such as the one that app.listen() returns");
    }
    if (!this.attached.has(server)) this.attached.set(server, intercept(server, this));
    return this;
  }

  /** For use instead of `attach`. Returns false, and does nothing, if the request is not ours. */
  handleRequest(request: IncomingMessage, response: ServerResponse): boolean {
    const route = this.route(request);
    if (!route) return false;
    setSecurityHeaders(request, response);
    this.respond(route, request, response).catch((error) => {
      response.destroy();
      this.onError(error);
    });
    return true;
  }

  /** The same for a server's "upgrade" event. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    const route = this.route(request);
    if (!route || (route.file ?? INDEX) !== INDEX) return false;
    socket.on("error", () => socket.destroy());
    this.upgrade(route, request, socket, head).catch((error) => {
      socket.destroy();
      this.onError(error);
    });
    return true;
  }

  /** Closes every session and detaches. The HTTP servers keep running. */
  async close(): Promise<void> {
    for (const detach of this.attached.values()) detach();
    this.attached.clear();
    await Promise.all([...this.shared.values()].map((session) => session.close()));
  }

  private baseUrl(origin: string | undefined): string {
    if (origin !== undefined) return parseWebUrl("The origin", origin).origin + this.basePath;
    if (this.publicUrl) return this.publicUrl.origin + asFolder(this.publicUrl.pathname);
    const own = [...this.attached.keys()].map(originOf).find(Boolean);
    if (own) return own + this.basePath;
    throw new Error("A link needs an origin, a publicUrl, or an attached server that is listening");
  }

  private route(request: IncomingMessage): Route | undefined {
    // A proxy may pass the public path on, or put `basePath` in its place.
    const bases = [asFolder(this.publicUrl?.pathname ?? this.basePath), this.basePath];
    return findRoute(request.url ?? "", bases, this.shared, this.page);
  }

  private async respond(
    route: Route,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const { origin = "" } = request.headers;
    // Lets an allowed site's page learn why its WebSocket was refused.
    if (this.sites.listsOrigin(origin)) response.setHeader("Access-Control-Allow-Origin", origin);

    const verdict =
      route.file === INDEX ? await this.admit(route, request) : this.sites.check(request);
    if (verdict instanceof Refusal) {
      verdict.sendTo(response);
    } else if (verdict && !this.hasRoomFor(verdict)) {
      // A page cannot read why its WebSocket was refused, so people are told here.
      response.setHeader("Refresh", RETRY_SECONDS);
      this.tooManyConnections().sendTo(response);
    } else if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("Allow", "GET, HEAD");
      new Refusal(405, "Only GET and HEAD are allowed here.").sendTo(response);
    } else if (route.file === null) {
      // The page's URLs are relative, and so is this one, which keeps it right behind a proxy.
      const folder = `./${route.path.split("/").at(-1)}/`;
      response.writeHead(307, { Location: `${folder}?${route.query}` }).end();
    } else {
      this.page.send(route.file, request, response);
    }
  }

  private async upgrade(
    route: Route,
    request: IncomingMessage,
    socket: Duplex,
    head: Buffer,
  ): Promise<void> {
    const verdict = await this.admit(route, request);
    if (verdict instanceof Refusal) {
      verdict.sendToSocket(socket);
    } else if (this.shared.get(route.session.name) !== route.session) {
      new Refusal(404, "The session has ended.").sendToSocket(socket);
    } else if (!this.hasRoomFor(verdict)) {
      this.tooManyConnections().sendToSocket(socket);
    } else {
      if (this.isFull()) this.spareWatcher()?.turnAway("Too many connections");
      this.sockets.handleUpgrade(request, socket, head, (webSocket) =>
        route.session.broadcast.accept(webSocket, verdict),
      );
    }
  }

  private async admit(
    { session, query }: Route,
    request: IncomingMessage,
  ): Promise<Role | Refusal> {
    const refusal = this.sites.check(request);
    if (refusal) return refusal;
    try {
      return await this.gate.admit(request, session, query.get("token") ?? "");
    } catch (error) {
      this.onError(error);
      return new Refusal(500, "The server could not check this request.");
    }
  }

  /** A crowd of watchers must not keep a typist out, so one of them makes way. */
  private hasRoomFor(role: Role): boolean {
    return !this.isFull() || (role === "typist" && this.spareWatcher() !== undefined);
  }

  private isFull(): boolean {
    let count = 0;
    for (const { broadcast } of this.shared.values()) count += broadcast.connectionCount;
    return count >= this.maxConnections;
  }

  private spareWatcher(): Connection | undefined {
    return [...this.shared.values()].map(({ broadcast }) => broadcast.newestWatcher).find(Boolean);
  }

  private tooManyConnections(): Refusal {
    const reason = `Too many connections: the limit is ${this.maxConnections}.`;
    return new Refusal(503, reason, RETRY_SECONDS);
  }
}

function asFolder(path: string): string {
  return path.endsWith("/") ? path : `${path}/`;
}

function asError(error: unknown): Error {
  return error instanceof Error ? error : new Error(String(error));
}

function checkLimit(option: string, value: number): number {
  if (Number.isInteger(value) && value >= 1) return value;
  throw new RangeError(`${option} must be a whole number from 1, not ${value}`);
}
