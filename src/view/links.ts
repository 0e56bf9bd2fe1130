import type { PointerInput } from "../terminal/pointer.js";
import { create } from "./dom.js";
import { placeBubble, type Surface } from "./surface.js";

const OPENABLE = /^(https?|mailto):/;

/** Shows where the link under the pointer leads, and opens it. */
export class Links {
  private readonly surface: Surface;
  private readonly label = create("div", { class: "target", role: "tooltip", hidden: "" });
  private position: PointerInput | null = null;
  private shown = "null";

  constructor(surface: Surface) {
    this.surface = surface;
    surface.box.append(this.label);
  }

  hover(position: PointerInput | null): void {
    this.position = position;
    this.refresh();
  }

  /** Looks again, for when the text under a resting pointer has changed. */
  refresh(): void {
    const { position, surface } = this;
    const { renderer, screen } = surface;
    const link = position && this.linkAt(position);
    const identity = JSON.stringify(link);
    if (identity === this.shown) return;
    this.shown = identity;
    const url = link ? normalize(link.url) : "";
    renderer.configure({ link });
    screen.style.cursor = OPENABLE.test(url) ? "pointer" : "";
    this.label.textContent = url;
    this.label.hidden = true;
    if (!link) return;
    const row = Math.floor(position.row);
    placeBubble(surface, this.label, { top: row, bottom: row, col: position.col });
  }

  /** Returns false if there is no link there. */
  open(position: PointerInput): boolean {
    const link = this.linkAt(position);
    if (!link) return false;
    const url = normalize(link.url);
    const event = new CustomEvent("linkclick", {
      detail: { url },
      cancelable: true,
      bubbles: true,
    });
    if (this.surface.host.dispatchEvent(event) && OPENABLE.test(url)) {
      window.open(url, "_blank", "noopener,noreferrer");
    }
    return true;
  }

  private linkAt({ row, col }: PointerInput) {
    const { terminal } = this.surface;
    const inside = row >= 0 && row < terminal.rows && col >= 0 && col < terminal.cols;
    return inside ? terminal.linkAt(Math.floor(row), Math.floor(col)) : null;
  }
}

/** The address as the browser reads it, so that look-alike letters and hidden ones show. */
function normalize(url: string): string {
  try {
    return new URL(url).href;
  } catch {
    return encodeURIComponent(url);
  }
}
