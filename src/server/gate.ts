import type { IncomingMessage } from "node:http";
import type { Role } from "../remote/messages.js";
import { Refusal } from "./refusal.js";
import type { Session } from "./session.js";

export interface AccessRequest {
  request: IncomingMessage;
  session: Session;
  /** What the link's token grants, or null if it has no valid one. */
  role: Role | null;
}

/** Has the last word on each page load and each connection. Null turns it away. */
export type Authorize = (access: AccessRequest) => Role | null | Promise<Role | null>;

const FAILURE_PERIOD_SECONDS = 60;
const MAX_TRACKED_ADDRESSES = 10_000;

/** Decides who gets in, and as what. */
export class Gate {
  /** By address, oldest first. */
  private readonly failures = new Map<string, { count: number; expires: number }>();

  constructor(
    private readonly maxFailures: number,
    private readonly authorize: Authorize = ({ role }) => role,
  ) {}

  async admit(request: IncomingMessage, session: Session, token: string): Promise<Role | Refusal> {
    const address = request.socket.remoteAddress ?? "";
    const granted = session.roleOf(token);
    // Tokens are too long to guess. Letting a valid one pass means that a stranger who shares an
    // address with the owner, as everyone does behind a proxy, cannot lock the owner out.
    if (granted === null && this.failuresOf(address) >= this.maxFailures) {
      const reason = "Too many failed attempts. Try again in a minute.";
      return new Refusal(429, reason, FAILURE_PERIOD_SECONDS);
    }
    const role = await this.authorize({ request, session, role: granted });
    if (role === "typist" || role === "watcher") return role;
    this.countFailure(address);
    return new Refusal(401, "This link is not valid. Use the whole link, with its token.");
  }

  private failuresOf(address: string): number {
    const record = this.failures.get(address);
    return record && record.expires > performance.now() ? record.count : 0;
  }

  private countFailure(address: string): void {
    const now = performance.now();
    for (const [oldest, { expires }] of this.failures) {
      if (expires > now && this.failures.size < MAX_TRACKED_ADDRESSES) break;
      this.failures.delete(oldest);
    }
    const record = this.failures.get(address);
    if (record) record.count++;
    else this.failures.set(address, { count: 1, expires: now + FAILURE_PERIOD_SECONDS * 1000 });
  }
}
