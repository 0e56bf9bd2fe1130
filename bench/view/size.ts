import { gzipSync } from "node:zlib";
import { bundle } from "../../test/support/site.js";

const TARGET_KILOBYTES = 60;

/** Everything that these built modules export, in one minified and gzipped file. */
async function kilobytesOf(...modules: string[]): Promise<number> {
  const contents = modules.map((name) => `export * from "${name}";`).join("\n");
  const code = await bundle("", {
    entryPoints: [],
    stdin: { contents, resolveDir: "." },
    alias: {},
    minify: true,
  });
  return Number((gzipSync(code, { level: 9 }).length / 1000).toFixed(1));
}

export async function printSizes(): Promise<void> {
  console.log("Minified and gzipped");
  console.table({
    "glasstty, glasstty/view": {
      kB: await kilobytesOf("glasstty", "glasstty/view"),
      target: `≤ ${TARGET_KILOBYTES}`,
    },
    "@xterm/xterm, @xterm/addon-webgl": {
      kB: await kilobytesOf("@xterm/xterm", "@xterm/addon-webgl"),
    },
  });
}
