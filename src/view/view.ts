import { Pointer } from "../terminal/pointer.js";
import type { Terminal } from "../terminal/terminal.js";
import { afterChanges } from "./after-changes.js";
import { attachClipboard } from "./clipboard.js";
import { create, FrameLoop, listen, onAbort, zoomOf } from "./dom.js";
import { attachKeyboard, WAY_OUT } from "./keyboard.js";
import { Layout } from "./layout.js";
import { Links } from "./links.js";
import { attachMouse } from "./mouse.js";
import { Renderer } from "./render/renderer.js";
import { ScreenReader } from "./screen-reader.js";
import { Scrollbar } from "./scrollbar.js";
import { STYLES } from "./styles.js";
import type { Surface } from "./surface.js";
import { TextField } from "./text-field.js";
import { attachTouch } from "./touch.js";

export interface ViewOptions {
  readonly webgl: boolean;
  /** Told the size that fits, each time it changes. */
  offerSize(cols: number, rows: number): void;
  /** False while input would go nowhere, so that a program's hold on the mouse can be ignored. */
  canType(): boolean;
  /** Aborting it removes the view and releases all that it holds. */
  readonly signal: AbortSignal;
}

export interface View {
  readonly renderer: Renderer;
  readonly field: TextField;
  readonly layout: Layout;
}

/** Shows a terminal in a shadow root, and wires up its input. */
export function createView(root: ShadowRoot, terminal: Terminal, options: ViewOptions): View {
  const { signal } = options;
  const renderer = new Renderer(terminal, { webgl: options.webgl, focused: false });
  const canvas = renderer.canvas as HTMLCanvasElement;
  canvas.setAttribute("aria-hidden", "true");
  const screen = create("div", { class: "screen" }, canvas);
  const box = create("div", { class: "box" }, screen);
  const pointer = new Pointer(terminal);
  const host = root.host as HTMLElement;
  const surface: Surface = { host, box, screen, terminal, renderer, pointer, signal, locate };

  const paintHost = adoptStyles(root);
  const field = new TextField(surface);
  const layout = new Layout(surface, options.offerSize);
  const links = new Links(surface);
  const scrollbar = new Scrollbar(surface);
  const screenReader = new ScreenReader(surface);
  const edgeScroll = new FrameLoop((seconds) => {
    pointer.advance(seconds);
    return pointer.edgeScrolling;
  }, signal);
  attachKeyboard(surface, field);
  attachClipboard(surface, field);
  attachMouse(surface, field, links, edgeScroll);
  attachTouch(surface, edgeScroll);

  /** Unlike a bounding box, offsets undo any CSS transform, rotation and perspective included. */
  function locate({ offsetX, offsetY, shiftKey, altKey, ctrlKey, metaKey }: MouseEvent) {
    const scale = layout.overflow / zoomOf(screen);
    const cell = renderer.cellAt(offsetX * scale, offsetY * scale);
    const freesMouse = terminal.modes.mouseTracking !== 0 && !options.canType();
    return { ...cell, shiftKey: shiftKey || freesMouse, altKey, ctrlKey, metaKey };
  }

  function setFocused(focused: boolean): void {
    renderer.configure({ focused });
    terminal.sendFocus(focused);
  }

  field.element.setAttribute("aria-describedby", "way-out");
  box.append(create("div", { id: "way-out", hidden: "" }, WAY_OUT));
  listen(field.element, { focus: () => setFocused(true), blur: () => setFocused(false) }, signal);

  const visibility = new IntersectionObserver((entries) => {
    renderer.configure({ paused: !entries.at(-1)?.isIntersecting });
  });
  visibility.observe(box);

  renderer.on("drawn", ({ full, foreground, background }) => {
    if (full) paintHost(foreground, background);
    if (field.composing) field.followCursor();
    if (scrollbar.hasMoved) scrollbar.refresh();
    links.refresh();
  });
  afterChanges(surface, (isBusy) => {
    field.followCursor();
    scrollbar.refresh();
    screenReader.refresh(isBusy);
  });
  onAbort(
    signal,
    () => pointer.cancel(),
    () => visibility.disconnect(),
    () => renderer.dispose(),
    () => box.remove(),
  );
  root.append(box);
  return { renderer, field, layout };
}

/**
 * A constructed sheet, unlike a style element, is allowed under a strict Content-Security-Policy.
 * Returns the function that gives the host, and so its padding, the terminal's colours.
 */
function adoptStyles(root: ShadowRoot): (foreground: string, background: string) => void {
  // A sheet belongs to one document, and the element may have moved into a frame.
  const sheet = new (root.ownerDocument.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  const { style } = sheet.cssRules[0] as CSSStyleRule;
  return (foreground, background) => {
    style.setProperty("--glass-foreground", foreground);
    style.setProperty("--glass-background", background);
  };
}
