import { Prompt } from "../../dist/index.js";
import "../../dist/view.js";

const element = document.querySelector("glass-terminal");
const { terminal } = element;

const swatch = (color) => `\x1b[48;5;${color}m   \x1b[m`;
const commands = new Map([
  ["help", () => `Commands: ${[...commands.keys()].join(", ")}`],
  ["echo", (words) => words.join(" ")],
  ["colors", () => Array.from({ length: 16 }, (_, color) => swatch(color)).join("")],
  ["size", () => `${terminal.cols} columns, ${terminal.rows} rows`],
]);

const prompt = new Prompt(terminal, { complete: () => [...commands.keys()] });
terminal.write("Type \x1b[1mhelp\x1b[m, or press Tab.\r\n");
element.focus();

for (;;) {
  const line = (await prompt.readLine("\x1b[32m>\x1b[m ")) ?? "";
  const [name, ...words] = line.trim().split(/\s+/);
  if (name) terminal.write(`${commands.get(name)?.(words) ?? `No such command: ${name}`}\r\n`);
}
