import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCast, Recorder, type RecorderOptions } from "../../src/cast/index.js";

function createRecorder(options: Partial<RecorderOptions> = {}) {
  const lines: string[] = [];
  const clock = { now: 5000 };
  const write = (line: string) => lines.push(line);
  const recorder = new Recorder({ cols: 20, rows: 4, write, clock: () => clock.now, ...options });
  return { recorder, lines, clock };
}

test("the header comes at once, and each event as a whole line", () => {
  const { recorder, lines, clock } = createRecorder({ title: "Demo", env: { TERM: "xterm" } });
  expect(JSON.parse(lines[0])).toEqual({
    version: 2,
    width: 20,
    height: 4,
    timestamp: expect.any(Number),
    title: "Demo",
    env: { TERM: "xterm" },
  });
  clock.now += 1500;
  recorder.output("a\r\n\x1b\x7f\x9b\u2028é");
  clock.now += 0.25;
  recorder.resize(30, 5);
  clock.now -= 60_000;
  recorder.marker("set back");
  expect(lines.slice(1)).toEqual([
    '[1.5,"o","a\\r\\n\\u001b\\u007f\\u009b\\u2028é"]\n',
    '[1.50025,"r","30x5"]\n',
    '[1.50025,"m","set back"]\n',
  ]);
});

test("any bytes, however they are split, are read back as a decoder reads them", () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.fullUnicodeString({ maxLength: 3 }).map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 5 }), (pieces, size) => {
      const bytes = Buffer.concat([...pieces, Buffer.from(".")]);
      const { recorder, lines } = createRecorder();
      for (let at = 0; at < bytes.length; at += size) {
        recorder.output(bytes.subarray(at, at + size));
      }
      const { events } = parseCast(lines.join(""));
      expect(events.map((event) => "data" in event && event.data).join("")).toBe(bytes.toString());
    }),
    { seed: 7, numRuns: 300 },
  );
});

test("a string may be split inside a character too", () => {
  const { recorder, lines } = createRecorder();
  for (const half of "🙂".split("")) recorder.output(half);
  expect(lines.slice(1)).toEqual(['[0,"o","🙂"]\n']);
});

test("what could not be read back is refused, and nothing is written", () => {
  const { recorder, lines } = createRecorder();
  expect(() => createRecorder({ cols: 0 })).toThrow("cols");
  expect(() => recorder.resize(80, 1.5)).toThrow("rows");
  expect(() => recorder.output([65] as never)).toThrow("a string or a Uint8Array");
  expect(() => recorder.marker(1 as never)).toThrow("label must be a string");
  expect(lines.length).toBe(1);
});
