import { Prompt } from "glasstty";
import { Color, MathUtils } from "three";

/** Reads commands for ever. Each may change the cube, after which `onChange` is called. */
export async function runConsole(terminal, cube, onChange) {
  const commands = {
    help: () =>
      "color NAME      paint the cube\nturn DEGREES    turn it\nclear           clear the screen",
    color(name = "") {
      if (!Object.hasOwn(Color.NAMES, name)) return "Give a CSS colour name, such as gold.";
      cube.material.color.set(name);
      return `The cube is ${name}.`;
    },
    turn(degrees) {
      if (!Number.isFinite(Number(degrees))) return "Give a number of degrees, such as 45.";
      cube.rotation.y += MathUtils.degToRad(Number(degrees));
      return `Turned by ${degrees}°.`;
    },
    clear: () => terminal.clear(),
  };
  const prompt = new Prompt(terminal, {
    complete: (_word, line) => Object.keys(line.startsWith("color ") ? Color.NAMES : commands),
  });

  prompt.print("╭─────────────────────────────────────────╮");
  prompt.print("│ \x1b[1;36mGlassTTY\x1b[m  Type \x1b[1mhelp\x1b[m. Tab completes.     │");
  prompt.print("╰─────────────────────────────────────────╯");
  for (;;) {
    const line = await prompt.readLine("\x1b[32m❯\x1b[m ");
    const [name, argument] = (line ?? "").trim().split(/\s+/);
    if (!name) continue;
    const answer = Object.hasOwn(commands, name)
      ? commands[name](argument)
      : "No such command. Try help.";
    if (answer) prompt.print(answer);
    onChange();
  }
}
