import { gzipSync } from "node:zlib";
import { bundle } from "../../test/support/site.js";

const TARGET_KILOBYTES = 60;

/** The module and what it takes from the built packages, in one minified and gzipped file. */
async function kilobytesOf(contents: string): Promise<number> {
  const code = await bundle("", {
    entryPoints: [],
    stdin: { contents, resolveDir: "." },
    alias: {},
    minify: true,
  });
  return Number((gzipSync(code, { level: 9 }).length / 1000).toFixed(1));
}

function everythingIn(...modules: string[]): string {
  return modules.map((name) => `export * from "${name}";`).join("\n");
}

export async function printSizes(): Promise<void> {
  console.log("Minified and gzipped");
  console.table({
    "all of glasstty and glasstty/view": {
      kB: await kilobytesOf(everythingIn("glasstty", "glasstty/view")),
      target: `≤ ${TARGET_KILOBYTES}`,
    },
    "a page with <glass-terminal>": { kB: await kilobytesOf('import "glasstty/view";') },
    "Terminal alone": { kB: await kilobytesOf('export { Terminal } from "glasstty";') },
    "@xterm/xterm and @xterm/addon-webgl": {
      kB: await kilobytesOf(everythingIn("@xterm/xterm", "@xterm/addon-webgl")),
    },
  });
}
