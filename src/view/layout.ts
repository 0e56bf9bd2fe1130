import { create, onAbort } from "./dom.js";
import type { RendererSettings } from "./render/renderer.js";
import type { Surface } from "./surface.js";

/** The size of an element that CSS gives none. */
const NATURAL_COLS = 80;
const NATURAL_ROWS = 24;
/** Below the least size the canvas is scaled, and not the font. */
const MIN_FONT_SIZE = 3;
const MAX_FONT_SIZE = 256;
const MAX_LINE_HEIGHT = 4;
const FONT_SIZE_STEP = 0.97;
/** Time for a session to follow the box, during which shrinking the font would only flicker. */
const SETTLE_MS = 150;
/** Layout rounds lengths, so that a grid which just fits can seem a hair too large. */
const TOLERANCE = 1.001;

/** Offers the size that the box and the font allow, and shrinks a screen that is larger to fit. */
export class Layout {
  private readonly surface: Surface;
  private readonly offerSize: (cols: number, rows: number) => void;
  /** Text whose size gives away a change of the font in CSS, for which there is no event. */
  private readonly probe = create("div", { class: "probe" }, "W".repeat(NATURAL_COLS));
  private area = { width: Infinity, height: Infinity };
  private fontSize = MIN_FONT_SIZE;
  private offered = "";
  private configuring = false;
  private settleTimer = 0;

  constructor(surface: Surface, offerSize: (cols: number, rows: number) => void) {
    this.surface = surface;
    this.offerSize = offerSize;
    const { box, screen, terminal, renderer, signal } = surface;
    box.append(this.probe);
    const observer = new ResizeObserver(() => this.fit());
    observer.observe(screen);
    observer.observe(this.probe);
    onAbort(
      signal,
      () => observer.disconnect(),
      () => clearTimeout(this.settleTimer),
      renderer.on("cellSizeChanged", () => this.configuring || this.fit()),
      terminal.on("sizeChanged", () => this.settleTimer || this.shrinkToFit()),
    );
  }

  /** The renderer's pixels for each one of the page: above 1 while CSS scales the canvas down. */
  get overflow(): number {
    return this.overflowWith(this.surface.renderer.cellSize);
  }

  fit(): void {
    const { box, screen, renderer } = this.surface;
    const style = getComputedStyle(screen);
    this.useFontOf(style);
    const cell = renderer.cellSize;
    const naturalWidth = `calc(${Math.ceil(cell.width * NATURAL_COLS)}px + var(--scrollbar))`;
    box.style.containIntrinsicSize = `${naturalWidth} ${Math.ceil(cell.height * NATURAL_ROWS)}px`;
    if (screen.clientWidth === 0 || screen.clientHeight === 0) return;

    this.area = { width: Number.parseFloat(style.width), height: Number.parseFloat(style.height) };
    clearTimeout(this.settleTimer);
    this.settleTimer = window.setTimeout(() => this.shrinkToFit(), SETTLE_MS);
    const { cols, rows } = renderer.sizeFor(this.area.width, this.area.height);
    if (this.offered !== `${cols}x${rows}`) {
      this.offered = `${cols}x${rows}`;
      this.offerSize(cols, rows);
    }
  }

  private useFontOf({ fontFamily, fontSize, lineHeight }: CSSStyleDeclaration): void {
    this.fontSize = Math.min(Number.parseFloat(fontSize) || MIN_FONT_SIZE, MAX_FONT_SIZE);
    const font = { fontFamily, fontSize: this.fontSize, lineHeight: 1 };
    const spacing = Number.parseFloat(lineHeight) / this.surface.renderer.measure(font).height;
    this.configure({ ...font, lineHeight: Math.min(spacing || 1, MAX_LINE_HEIGHT) });
  }

  private shrinkToFit(): void {
    this.settleTimer = 0;
    let { fontSize } = this;
    const overflow = () => this.overflowWith(this.surface.renderer.measure({ fontSize }));
    fontSize /= overflow();
    // Cells are whole pixels, so they do not shrink quite in proportion.
    while (fontSize > MIN_FONT_SIZE && overflow() > 1) fontSize *= FONT_SIZE_STEP;
    this.configure({ fontSize: Math.max(fontSize, MIN_FONT_SIZE) });
  }

  private overflowWith(cell: { width: number; height: number }): number {
    const { cols, rows } = this.surface.terminal;
    const { width, height } = this.area;
    const overflow = Math.max((cols * cell.width) / width, (rows * cell.height) / height);
    return overflow > TOLERANCE ? overflow : 1;
  }

  private configure(settings: RendererSettings): void {
    this.configuring = true;
    this.surface.renderer.configure(settings);
    this.configuring = false;
  }
}
