/** The page that shows a session. It is the same for all of them, and holds no secret. */
import { existsSync, readdirSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { hostnameOf } from "./sites.js";

export const INDEX = "index.html";

export class Page {
  private readonly files: Set<string>;
  private readonly serveFile: ReturnType<typeof sirv>;

  constructor(folder = fileURLToPath(new URL("./page/", import.meta.url))) {
    this.files = new Set(existsSync(folder) ? readdirSync(folder) : []);
    // `dev` looks at the disk on each request, so a rebuild cannot leave stale lengths behind.
    this.serveFile = sirv(folder, { dev: true, etag: true });
  }

  has(file: string): boolean {
    return this.files.has(file);
  }

  send(file: string, request: IncomingMessage, response: ServerResponse): void {
    if (file === INDEX) response.setHeader("Cache-Control", "no-store");
    // sirv gets only what it needs: it throws on some Range headers, and these files are small.
    const headers = { "if-none-match": request.headers["if-none-match"] };
    this.serveFile({ url: `/${file}`, headers } as IncomingMessage, response);
  }
}

export function setSecurityHeaders(request: IncomingMessage, response: ServerResponse): void {
  const { host } = request.headers;
  // Safari before 15.4 does not count WebSockets as 'self'. A policy cannot name an IPv6 address.
  const sockets = /^[^[]/.test(hostnameOf(host) ?? "") ? ` ws://${host} wss://${host}` : "";
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self' data:",
    `connect-src 'self'${sockets}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  response.setHeader("Content-Security-Policy", policy.join("; "));
  response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
  response.setHeader("Referrer-Policy", "no-referrer");
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("X-Frame-Options", "DENY");
}
