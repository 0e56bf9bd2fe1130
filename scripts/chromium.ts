import { type Browser, chromium } from "playwright-core";
import { findProgram } from "./system-packages.js";

const BROWSERS = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/** The browser that GLASSTTY_CHROMIUM names, or else one on PATH. */
export function findChromium(): string | undefined {
  const setting = process.env.GLASSTTY_CHROMIUM;
  if (!setting) return findProgram(...BROWSERS);
  const path = findProgram(setting);
  if (!path) throw new Error(`GLASSTTY_CHROMIUM is set to "${setting}", which is not a program.`);
  return path;
}

/** Starts a headless Chromium that has WebGL even without a GPU. */
export function launchBrowser(args: string[] = []): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) {
    throw new Error("Chromium was not found. Install it, or set GLASSTTY_CHROMIUM to its path.");
  }
  return chromium.launch({
    executablePath,
    args: ["--enable-unsafe-swiftshader", "--disable-quic", ...args],
  });
}
