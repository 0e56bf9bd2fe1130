import type { Scroll } from "../../screen/find-scroll.js";
import { CanvasPainter } from "./canvas-painter.js";
import type { Font } from "./font.js";
import type { Canvas, Cells, Painter, Span } from "./painter.js";
import { WebGlPainter } from "./webgl-painter.js";

const WEBGL_ATTRIBUTES: WebGLContextAttributes = {
  antialias: false,
  depth: false,
  // Frames paint only what changed, and the canvas can be read or used as a texture at any time.
  preserveDrawingBuffer: true,
};

/** Events after which the canvas has lost its pixels. */
const LOSS_EVENTS = ["webglcontextlost", "contextrestored"];

/** A canvas with the best painter that works on it. */
export class Surface {
  painter: Painter;

  constructor(
    public canvas: Canvas,
    webgl: boolean,
    private readonly onLoss: () => void,
  ) {
    const gl = webgl && (canvas as OffscreenCanvas).getContext("webgl2", WEBGL_ATTRIBUTES);
    this.painter = gl ? new WebGlPainter(gl) : new CanvasPainter(canvas);
    this.listen("addEventListener");
  }

  /** Makes the canvas hold the grid exactly, and shows each of its pixels on one of the display. */
  resize(cols: number, rows: number, font: Font): void {
    const { canvas } = this;
    const width = cols * font.width;
    const height = rows * font.height;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    if ("style" in canvas) {
      canvas.style.width = `${width / font.pixelRatio}px`;
      canvas.style.height = `${height / font.pixelRatio}px`;
    }
  }

  /** Paints the spans. If WebGL fails, paints everything with Canvas 2D on a new canvas. */
  paint(cells: Cells, spans: readonly Span[], scroll: Scroll | null): void {
    if (this.painter.paint(cells, spans, scroll)) return;
    this.dispose();
    this.canvas = replace(this.canvas);
    this.painter = new CanvasPainter(this.canvas);
    this.listen("addEventListener");
    const everything = Array.from({ length: cells.rows }, (_, row) => ({
      row,
      from: 0,
      to: cells.cols,
    }));
    this.painter.paint(cells, everything, null);
  }

  dispose(): void {
    this.listen("removeEventListener");
    this.painter.dispose();
  }

  private listen(method: "addEventListener" | "removeEventListener"): void {
    for (const name of LOSS_EVENTS) (this.canvas as EventTarget)[method](name, this.onLoss);
  }
}

export function createCanvas(): Canvas {
  return globalThis.document?.createElement("canvas") ?? new OffscreenCanvas(1, 1);
}

/** A canvas that has had a WebGL context can never have a 2D one. */
function replace(canvas: Canvas): Canvas {
  if (!("style" in canvas)) return new OffscreenCanvas(canvas.width, canvas.height);
  const copy = canvas.cloneNode() as HTMLCanvasElement;
  canvas.replaceWith(copy);
  return copy;
}
