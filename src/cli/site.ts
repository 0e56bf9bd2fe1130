/** What both commands have in common: a web server with one session, and its links. */
import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { type AddressInfo, isIP } from "node:net";
import { hostname } from "node:os";
import openInBrowser from "open";
import { originOf, type WebServer } from "../server/intercept.js";
import type { Session } from "../server/session.js";
import { SessionServer } from "../server/session-server.js";
import { hostnameOf } from "../server/sites.js";
import { readFile } from "./files.js";
import { causeOf, report } from "./output.js";

export interface SiteOptions {
  port: number;
  host: string;
  open: boolean;
  tlsCert?: string;
  tlsKey?: string;
  publicUrl?: string;
  allowOrigin?: string[];
  maxConnections: number;
  scrollback: number;
}

export interface Site {
  sessions: SessionServer;
  /** Opens a session's link, unless told not to. */
  openBrowser(session: Session): Promise<void>;
  printLinks(session: Session): void;
}

export async function startSite(options: SiteOptions): Promise<Site> {
  const host = options.host.replace(/^\[(.*)\]$/, "$1");
  const sessions = new SessionServer({
    publicUrl: options.publicUrl,
    allowedHosts: [host, hostname()].filter((name) => hostnameOf(name) !== undefined),
    allowedOrigins: options.allowOrigin,
    maxConnections: options.maxConnections,
    onError: (error) => report(causeOf(error)),
  });
  const server = createWebServer(options);
  sessions.attach(server);
  await listen(server, host, options.port);
  // Running out of descriptors, for one, fails a connection and must not end the session.
  server.on("error", (error) => report(causeOf(error)));

  const { address } = server.address() as AddressInfo;
  const isExposed = !/^(::ffff:)?127\.|^::1$/.test(address);
  if (isExposed && options.tlsCert === undefined) {
    report(
      `warning: listening on ${address} without TLS, so others on the network can read the ` +
        "links and take over the session. Use --tls-cert and --tls-key.",
    );
  }

  if (options.publicUrl !== undefined && options.port === 0) {
    // The links do not show the port that was picked, and the proxy needs it.
    report(`listening on ${originOf(server)}`);
  }

  const origin = options.publicUrl === undefined ? linkOrigin(server, host) : undefined;
  return {
    sessions,
    async openBrowser(session) {
      if (!options.open) return;
      try {
        (await openInBrowser(session.link(origin))).on("error", () => {});
      } catch (error) {
        report(`cannot open a browser (${causeOf(error)}); open the first link yourself`);
      }
    },
    printLinks(session) {
      const [typing, watching] = process.stdout.isTTY ? ["Type:  ", "Watch: "] : ["", ""];
      process.stdout.write(
        `${typing}${session.link(origin)}\n${watching}${session.watchLink(origin)}\n`,
      );
    },
  };
}

function createWebServer({ tlsCert, tlsKey }: SiteOptions): WebServer {
  if (tlsCert === undefined && tlsKey === undefined) return createServer();
  if (tlsCert === undefined || tlsKey === undefined) {
    throw new Error("--tls-cert and --tls-key must be given together");
  }
  const cert = readFile("certificate", tlsCert);
  const key = readFile("key", tlsKey);
  try {
    // Node takes an empty file to mean none, and would then fail each connection.
    if (cert.length === 0 || key.length === 0) throw new Error("a file is empty");
    return createTlsServer({ cert, key });
  } catch (error) {
    const { reason = causeOf(error) } = error as { reason?: string };
    throw new Error(`${tlsCert} and ${tlsKey} are not a PEM certificate and its key: ${reason}`);
  }
}

async function listen(server: WebServer, host: string, port: number): Promise<void> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") {
      throw new Error(`Port ${port} is already in use. Choose another with --port; 0 picks one.`);
    }
    throw new Error(`Cannot listen on ${host}, port ${port}: ${causeOf(error)}`);
  }
}

/** Links keep the name that the user gave, since a certificate is made out to it. */
function linkOrigin(server: WebServer, host: string): string {
  const url = new URL(originOf(server) ?? "");
  if (isIP(host) === 0) url.hostname = host;
  return url.origin;
}
