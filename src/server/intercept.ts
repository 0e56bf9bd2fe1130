import type { Server as HttpServer, IncomingMessage, ServerResponse } from "node:http";
import type { Server as HttpsServer } from "node:https";
import { type AddressInfo, isIPv6 } from "node:net";
import type { Duplex } from "node:stream";
import { Server as TlsServer } from "node:tls";
import { Refusal } from "./refusal.js";

export type WebServer = HttpServer | HttpsServer;

/** Each method returns whether it took the request. */
export interface Handlers {
  handleRequest(request: IncomingMessage, response: ServerResponse): boolean;
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
}

const NOT_FOUND = new Refusal(404, "There is no session here.");

/** Also makes Node treat requests as upgrades at all, which it does only if something listens. */
function refuseUnclaimedUpgrade(this: WebServer, _: IncomingMessage, socket: Duplex): void {
  const isUnclaimed = this.listeners("upgrade").every((other) => other === refuseUnclaimedUpgrade);
  if (isUnclaimed && socket.writable) NOT_FOUND.sendToSocket(socket);
}

/**
 * Gives `handlers` the first look at a server's requests, and returns the function that undoes it.
 * A mere listener would not do: every listener gets every event, and two of them would answer.
 */
export function intercept(server: WebServer, handlers: Handlers): () => void {
  const passOn: (event: string, ...args: unknown[]) => boolean = server.emit;
  let isActive = true;

  function emit(event: string, ...args: unknown[]): boolean {
    if (isActive && event === "request") {
      const [request, response] = args as Parameters<Handlers["handleRequest"]>;
      const isTaken =
        handlers.handleRequest(request, response) || passOn.call(server, event, ...args);
      if (!isTaken) NOT_FOUND.sendTo(response);
      return true;
    }
    if (isActive && event === "upgrade") {
      if (handlers.handleUpgrade(...(args as Parameters<Handlers["handleUpgrade"]>))) return true;
    }
    return passOn.call(server, event, ...args);
  }

  server.emit = emit;
  server.on("upgrade", refuseUnclaimedUpgrade);
  return () => {
    isActive = false;
    server.off("upgrade", refuseUnclaimedUpgrade);
    if (server.emit === emit) server.emit = passOn;
  };
}

/** Where a browser on this machine reaches `server`, if it listens on a port. */
export function originOf(server: WebServer): string | undefined {
  const { address, port } = Object(server.address()) as Partial<AddressInfo>;
  if (address === undefined) return undefined;
  const reachable = address === "0.0.0.0" || address === "::" ? "127.0.0.1" : address;
  const host = isIPv6(reachable) ? `[${reachable}]` : reachable;
  return `${server instanceof TlsServer ? "https" : "http"}://${host}:${port}`;
}
