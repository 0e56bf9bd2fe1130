import fc from "fast-check";

const pick = (...choices: string[]) => fc.constantFrom(...choices);
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(""));

/** Mostly small, so that it lands on a tiny screen; sometimes absent or huge. */
const parameter = fc.oneof(
  { weight: 12, arbitrary: fc.nat(9).map(String) },
  { weight: 3, arbitrary: pick("") },
  { weight: 1, arbitrary: pick("65535", "2147483647") },
);

const parameters = (most: number) =>
  fc.array(parameter, { maxLength: most, size: "max" }).map((list) => list.join(";"));

const csi = (...parts: fc.Arbitrary<string>[]) => joined(pick("\x1b["), ...parts);

/** Narrow, wide and zero-width characters, and the pieces that clusters are made of. */
const text = fc
  .array(
    pick(..."abcq xyz界한é", "\u0301", "\u200d", "\ufe0f", "❤", "👩", "🏽", "🇫", "🇷", "क\u094d"),
    { minLength: 1, maxLength: 14 },
  )
  .map((characters) => characters.join(""));

const control = pick(..."\r\n\b\t\v\x07\x0e\x0f", "\r\n");

const escapeSequence = joined(
  pick("\x1b"),
  pick(..."6789DEHMNOVWlm=>c", "#3", "#4", "#5", "#6", "#8", "(0", "(B", ")0", "*A"),
);

const cursorAndEditing = fc.oneof(
  csi(parameters(1), pick(..."@ABCDEFGIJKLMPSTXZ`abdeg", " @", " A", "'}", "'~", " q", '"q')),
  csi(parameters(2), pick(..."Hrs", "u")),
  csi(pick("?"), parameters(1), pick("J", "K")),
);

const rectangle = fc.oneof(
  csi(parameters(8), pick("$v", "$z", "${", "$r", "$t", "*x")),
  csi(pick("35;", "233;", "30028;"), parameters(4), pick("$x")),
);

const style = csi(
  pick(..."0123457", "9", "4:3", "53", "31", "44", "38;5;200", "48;2;1;2;3", "58:5:9", "59"),
  pick("m"),
);

/** Cells that each have two new 24-bit colours, as in a picture. */
const pixels = fc
  .array(fc.tuple(fc.nat(2), fc.nat(2), pick(..."▀ a界")), { minLength: 1, maxLength: 5 })
  .map((cells) =>
    cells
      .map(([red, blue, glyph]) => `\x1b[38;2;${red};9;200;48;2;200;9;${blue}m${glyph}`)
      .join(""),
  );

const mode = fc.oneof(
  csi(
    pick("?"),
    pick(..."13567", "25", "40", "45", "47", "69", "1045", "1047", "1048", "1049", "2004", "2027"),
    pick(..."hhlsr"),
  ),
  csi(pick("4h", "4l", "20h", "20l", "!p", "?69h", ">1u", "<u", "?1002;1006h", "22t", "23t")),
);

const osc = joined(
  pick("\x1b]"),
  pick("0;title", "8;;", "8;;https://a.example", "8;id=1;https://b.example", "133;A", "133;C"),
  pick("\x07", "\x1b\\"),
);

/** One thing that a program might write: a run of text, a control character or a sequence. */
export const outputPiece = fc.oneof(
  { weight: 10, arbitrary: text },
  { weight: 4, arbitrary: control },
  { weight: 2, arbitrary: escapeSequence },
  { weight: 10, arbitrary: cursorAndEditing },
  { weight: 2, arbitrary: rectangle },
  { weight: 3, arbitrary: style },
  { weight: 3, arbitrary: mode },
  { weight: 1, arbitrary: osc },
  { weight: 1, arbitrary: pixels },
);

/** Small enough that the edges are hit all the time. */
export const tinySize = fc.record({
  cols: fc.integer({ min: 1, max: 12 }),
  rows: fc.integer({ min: 1, max: 7 }),
});
