import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { launchBrowser } from "../../scripts/chromium.js";

export { bundle, type Site, serveFiles } from "./site.js";
export { launchBrowser };

/**
 * Gives a test file one Chromium, and returns the function that opens a page in it.
 * A page that a test opens closes after it. An uncaught error in any page fails the test.
 */
export function useBrowser(args: string[] = []) {
  let browser: Browser;
  let sharedCount = 0;
  const errors: Error[] = [];

  beforeAll(async () => {
    browser = await launchBrowser(args);
  });
  beforeEach(() => {
    sharedCount = browser.contexts().length;
  });
  afterEach(async () => {
    const opened = browser.contexts().slice(sharedCount);
    await Promise.all(opened.map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async function open(url: string, options?: BrowserContextOptions): Promise<Page> {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(url);
    return page;
  };
}
