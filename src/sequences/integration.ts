import { RowMark } from "../screen/row.js";
import { type Family, OSC } from "./family.js";
import { fromBase64, toBase64, withoutControls } from "./text-codes.js";

/** The most characters of a link or of its id, and of the working directory. */
export const MAX_URL_LENGTH = 8192;

/** Splits at the first semicolon only, since what follows may hold more. */
function splitOnce(text: string): [string, string] | null {
  const at = text.indexOf(";");
  return at < 0 ? null : [text.slice(0, at), text.slice(at + 1)];
}

/** What shells and programs tell the host: the folder, links, the clipboard and prompts. */
export const integrationSequences: Family = {
  osc: {
    7(emulator, url) {
      if (url.length <= MAX_URL_LENGTH) emulator.workingDirectory = withoutControls(url);
    },

    8({ screen: { pen } }, text) {
      const parts = splitOnce(text);
      if (!parts) return;
      // A link that is too long still ends the one before it.
      const link = text.length > MAX_URL_LENGTH ? "" : withoutControls(parts[1]);
      const linkId = (link && /(?:^|:)id=([^:]*)/.exec(parts[0])?.[1]) || "";
      // A slice keeps its whole string alive, so copy the parts that are much shorter than it.
      const isMostlyUnused = parts[0].length - linkId.length > 32;
      const own = (part: string): string => (isMostlyUnused ? [...part].join("") : part);
      const { underlineColor } = pen.extra;
      pen.setExtra({ link: own(link), linkId: own(linkId), underlineColor });
    },

    52({ host }, text, terminator) {
      const [targets, data] = splitOnce(text) ?? [];
      if (targets === undefined || data === undefined || !/^[cpqs0-7]{0,12}$/.test(targets)) return;
      if (data !== "?") {
        const copied = host.allow.clipboardWrite ? fromBase64(data) : null;
        if (copied !== null) host.writeClipboard(copied);
      } else if (host.allow.clipboardRead) {
        host.readClipboard((held) => `${OSC}52;${targets || "s0"};${toBase64(held)}${terminator}`);
      }
    },

    133({ screen }, text) {
      const [kind] = text.split(";", 1);
      // "k=s" and "k=c" mark the continuation lines of one prompt.
      const isPrompt = kind === "A" && !/;k=[sc]/.test(text);
      const mark = isPrompt ? RowMark.Prompt : kind === "C" ? RowMark.Output : 0;
      screen.grid.at(screen.row).addMarks(mark);
    },
  },
};
