import type { Modifiers } from "../input/events.js";
import { Terminal } from "../terminal/terminal.js";
import { type Theme, themes } from "../terminal/theme.js";
import { Connection } from "./connection.js";
import type { Renderer } from "./render/renderer.js";
import { createView, type View } from "./view.js";

/** Lets a server import this module, where there is no DOM. */
const ElementBase = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

const PREFERS_DARK = "(prefers-color-scheme: dark)";

/** The theme that an element last gave a terminal. Any other is its owner's choice, and stays. */
const givenThemes = new WeakMap<Terminal, Theme>();

/**
 * `<glass-terminal>`. While it is out of the document it holds nothing but its `Terminal`.
 * Its attributes and events are listed in docs/view.md.
 */
export class GlassTerminal extends ElementBase {
  static readonly observedAttributes = ["src", "theme", "label", "fixed", "backend"];

  readonly #root = this.attachShadow({ mode: "open", delegatesFocus: true });
  #terminal: Terminal | undefined;
  #connection: Connection | null = null;
  #view: View | undefined;
  #mounted: AbortController | undefined;

  constructor() {
    super();
    // A property that was set before the element was defined hides the accessor.
    for (const name of ["terminal", "src"] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** What the element shows. It makes its own, unless it is given one. */
  get terminal(): Terminal {
    this.#terminal ??= new Terminal();
    return this.#terminal;
  }

  set terminal(terminal: Terminal | undefined) {
    if (terminal !== undefined && !(terminal instanceof Terminal)) {
      throw new TypeError("The terminal of a <glass-terminal> must be a Terminal");
    }
    if (terminal === this.#terminal) return;
    this.#terminal = terminal;
    this.#remount();
  }

  /** The link of a shared session to mirror, or "". */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(link: string | undefined) {
    if (link) this.setAttribute("src", link);
    else this.removeAttribute("src");
  }

  /** Null without a `src`, and while out of the document. */
  get connection(): Connection | null {
    return this.#connection;
  }

  /** Null while out of the document. */
  get renderer(): Renderer | null {
    return this.#view?.renderer ?? null;
  }

  /** Modifiers that are added to the next key and then let go, for on-screen Ctrl and Alt keys. */
  get latchedModifiers(): Modifiers | null {
    return this.#view?.field.latched ?? null;
  }

  set latchedModifiers(modifiers: Modifiers | null) {
    if (this.#view) this.#view.field.latched = modifiers;
  }

  /** @internal */
  connectedCallback(): void {
    if (this.isConnected && !this.#mounted) this.#mount();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#unmount();
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (!this.#mounted || before === after) return;
    if (name === "theme") this.#applyTheme(true);
    else if (name === "label") this.#applyLabel();
    else this.#remount();
  }

  #mount(): void {
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    const { terminal } = this;
    this.#applyTheme();
    matchMedia(PREFERS_DARK).addEventListener("change", () => this.#applyTheme(), { signal });
    this.#view = createView(this.#root, terminal, {
      signal,
      webgl: this.getAttribute("backend") !== "2d",
      offerSize: (cols, rows) => {
        if (this.hasAttribute("fixed")) return;
        if (this.#connection) this.#connection.requestSize(cols, rows);
        else terminal.resize(cols, rows);
      },
      canType: () => this.#connection?.role !== "watcher" && this.#connection?.state !== "ended",
    });
    this.#applyLabel();
    if (this.src) {
      this.#connection = new Connection(terminal, this.src);
      this.#connection.on("changed", () => this.dispatchEvent(new Event("connectionchange")));
    }
    this.#view.layout.fit();
  }

  #unmount(): void {
    const connection = this.#connection;
    this.#mounted?.abort();
    this.#mounted = this.#view = undefined;
    this.#connection = null;
    connection?.close();
  }

  #remount(): void {
    if (!this.#mounted) return;
    const hadFocus = this.#root.activeElement !== null;
    this.#unmount();
    this.#mount();
    if (hadFocus) this.#view?.field.focus();
  }

  #applyTheme(overrule = false): void {
    const { terminal } = this;
    const name = this.getAttribute("theme") ?? "";
    const named = Object.hasOwn(themes, name) ? themes[name as keyof typeof themes] : undefined;
    const { theme } = terminal;
    const isOwners = theme !== givenThemes.get(terminal) && Object.keys(theme).length > 0;
    if (isOwners && !overrule) return;
    terminal.theme = named ?? (matchMedia(PREFERS_DARK).matches ? themes.dark : themes.light);
    givenThemes.set(terminal, terminal.theme);
  }

  #applyLabel(): void {
    this.#view?.field.element.setAttribute("aria-label", this.getAttribute("label") || "Terminal");
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "glass-terminal": GlassTerminal;
  }
}
