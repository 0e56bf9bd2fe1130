import { part, setText } from "./parts.js";

const BRIEF_MS = 3000;

let lasting = "";
let timer = 0;

/** Says something over the terminal until it is replaced. "" removes it. */
export function showNotice(text: string): void {
  if (text === lasting) return;
  lasting = text;
  setText(part("notice"), text);
}

/** Says something for a few seconds. */
export function flashNotice(text: string): void {
  setText(part("notice"), text);
  clearTimeout(timer);
  timer = window.setTimeout(() => setText(part("notice"), lasting), BRIEF_MS);
}
