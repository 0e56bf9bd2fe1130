import { createHash, randomBytes, timingSafeEqual } from "node:crypto";

/** 192 random bits, in characters that a URL keeps and a double click selects. */
export function createToken(): string {
  return randomBytes(24).toString("hex");
}

export function checkToken(option: string, token: string): string {
  if (typeof token !== "string" || !/^[\w-]{22,256}$/.test(token)) {
    throw new TypeError(`${option} must be 22 to 256 letters, digits, "-" or "_"`);
  }
  return token;
}

/** Compares digests, so that the time taken tells nothing, not even the length. */
export function isSameToken(given: string, expected: string): boolean {
  const digest = (token: string) => createHash("sha256").update(token).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
