import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser } from "../../scripts/chromium.js";

export { bundle, type Site, serveFiles } from "./site.js";
export { launchBrowser };

/**
 * Gives a test file one Chromium, and returns the function that opens a page in it.
 * Pages close after each test, and an uncaught error in one fails the test.
 */
export function useBrowser(args: string[] = []) {
  let browser: Browser;
  const errors: Error[] = [];

  beforeAll(async () => {
    browser = await launchBrowser(args);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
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
