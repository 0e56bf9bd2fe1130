import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../scripts/chromium.js";
import { bundle, serveFiles } from "../../test/support/site.js";
import { median } from "../median.js";
import type { ContenderName } from "./page.js";
import { COLS, ROWS, WORKLOADS } from "./workloads.js";

const ROUNDS = 3;
const TARGET_RATIO = 0.5;
const CONTENDERS: ContenderName[] = ["webgl", "canvas", "xterm", "blank"];

const PAGE = `<!doctype html>
<link rel="stylesheet" href="/node_modules/@xterm/xterm/css/xterm.css">
<body style="margin: 0"><script type="module" src="/page.js"></script>`;

/** Both count every task: script, style, layout, paint, and handing the canvas to the compositor. */
const CLOCKS = {
  elapsed: "Time for which the main thread is busy, waits for WebGL included",
  cpu: "CPU time of the main thread",
};

/** Milliseconds. */
type Cost = Record<keyof typeof CLOCKS, number>;

/** Returns the function that reads how many milliseconds the page's tasks have taken. */
async function startTaskClock(page: Page, timeDomain: "timeTicks" | "threadTicks") {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
}

async function openContender(browser: Browser, url: string, name: ContenderName) {
  const page = await browser.newPage({ viewport: { width: 1850, height: 1100 } });
  page.on("pageerror", (error) => console.error(error));
  await page.goto(`${url}?${name}`);
  const readElapsed = await startTaskClock(page, "timeTicks");
  const readCpu = await startTaskClock(page, "threadTicks");
  const readClocks = async () => ({ elapsed: await readElapsed(), cpu: await readCpu() });

  return {
    readScreen: () => page.evaluate<string>("readScreen()"),
    /** The cost of one frame of the workload. */
    async run(workload: string): Promise<Cost> {
      const { frames } = WORKLOADS[workload];
      await page.evaluate(`prepare("${workload}")`);
      const before = await readClocks();
      await page.evaluate("run()");
      const after = await readClocks();
      const perFrame = (clock: keyof Cost) => (after[clock] - before[clock]) / frames;
      return { elapsed: perFrame("elapsed"), cpu: perFrame("cpu") };
    },
  };
}

type Contender = Awaited<ReturnType<typeof openContender>>;

/** Each contender's cost in each round. They take turns, so that noise falls on all alike. */
async function race(contenders: Contender[], workload: string): Promise<Cost[][]> {
  const costs = contenders.map((): Cost[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, contender] of contenders.entries()) {
      const cost = await contender.run(workload);
      // The first round only warms up the compiler and the glyphs.
      if (round > 0) costs[index].push(cost);
    }
  }
  const screens = await Promise.all(contenders.map((contender) => contender.readScreen()));
  if (new Set(screens.filter(Boolean)).size !== 1)
    throw new Error(`"${workload}" ends on different screens`);
  return costs;
}

function rounded(value: number): number {
  return Number(value.toFixed(2));
}

function tableRow(costs: Cost[][], clock: keyof Cost) {
  const [webgl, canvas, xterm, blank] = costs.map((rounds) =>
    median(rounds.map((cost) => cost[clock])),
  );
  return {
    "GlassTTY WebGL": rounded(webgl),
    "GlassTTY 2D": rounded(canvas),
    "xterm.js WebGL": rounded(xterm),
    "blank WebGL": rounded(blank),
    ratio: rounded(webgl / xterm),
    target: `≤ ${TARGET_RATIO}`,
    "ratio less blank": rounded((webgl - blank) / (xterm - blank)),
  };
}

async function describeWebGl(browser: Browser): Promise<string> {
  const page = await browser.newPage();
  const name = await page.evaluate(() => {
    const gl = document.createElement("canvas").getContext("webgl2");
    const info = gl?.getExtension("WEBGL_debug_renderer_info");
    return String(info && gl?.getParameter(info.UNMASKED_RENDERER_WEBGL));
  });
  await page.close();
  return /SwiftShader|llvmpipe/.test(name) ? `in software, on ${name}` : `on ${name}`;
}

/** Compares `<glass-terminal>` with xterm.js. Each frame is one write, drawn before the next. */
export async function printFrameCosts(): Promise<void> {
  const site = await serveFiles({ "/": PAGE, "/page.js": await bundle("bench/view/page.ts") });
  const browser = await launchBrowser();
  try {
    console.log(`\nChromium ${browser.version()}. WebGL runs ${await describeWebGl(browser)}.`);
    const contenders = await Promise.all(
      CONTENDERS.map((name) => openContender(browser, site.url, name)),
    );
    const results: [workload: string, costs: Cost[][]][] = [];
    for (const name of Object.keys(WORKLOADS)) results.push([name, await race(contenders, name)]);
    for (const clock of ["elapsed", "cpu"] as const) {
      console.log(`\nms a frame at ${COLS}×${ROWS}. ${CLOCKS[clock]}`);
      console.table(Object.fromEntries(results.map(([name, it]) => [name, tableRow(it, clock)])));
    }
  } finally {
    await browser.close();
    await site.close();
  }
}
