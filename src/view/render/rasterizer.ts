import { RowScale } from "../../screen/row.js";
import { type Context, createContext, type Font, selectFace } from "./font.js";
import { drawMark } from "./marks.js";
import { drawShape } from "./shapes.js";

/** Everything but the text that decides a glyph's pixels. Colour is applied later. */
export enum Variant {
  Bold = 1,
  Italic = 2,
  Face = Bold | Italic,
  Strikethrough = 4,
  Overline = 8,
  Wide = 16,
  /** A `RowScale` takes the two bits from here. */
  ScaleShift = 5,
  Bits = 7,
}

/** How far a glyph's advance may exceed its cells before it is shrunk. */
const WIDTH_TOLERANCE = 1.15;

/** A wide character in a double-width row, and a margin on each side. */
const MAX_CELLS = 6;

/**
 * Draws one glyph at a time, in white unless it has colours of its own. The image is one cell
 * high, and has a margin of one cell on each side for ink that reaches into the neighbours.
 */
export class Rasterizer {
  private readonly context: Context;
  private face = -1;

  constructor(private readonly font: Font) {
    this.context = createContext(MAX_CELLS * font.width, font.height);
    this.context.fillStyle = this.context.strokeStyle = "#fff";
    this.context.lineWidth = font.stroke;
  }

  mark(mark: number): ImageData {
    return this.capture(1, () => drawMark(this.context, this.font, mark));
  }

  glyph(text: string, variant: number): ImageData {
    const { context, font } = this;
    const { stroke } = font;
    const scale: RowScale = variant >> Variant.ScaleShift;
    const scaleX = scale === RowScale.Single ? 1 : 2;
    const scaleY = scale === RowScale.DoubleTop || scale === RowScale.DoubleBottom ? 2 : 1;
    const cells = variant & Variant.Wide ? 2 : 1;
    const width = cells * font.width;

    return this.capture(cells * scaleX, () => {
      if (scale === RowScale.DoubleBottom) context.translate(0, -font.height);
      context.scale(scaleX, scaleY);
      const code = text.codePointAt(0) ?? 0;
      const isAlone = String.fromCodePoint(code) === text;
      const isShape = isAlone && drawShape(context, { width, height: font.height, stroke }, code);
      if (!isShape) this.drawText(text, variant & Variant.Face, width);
      if (variant & Variant.Overline) context.fillRect(0, 0, width, stroke);
      if (variant & Variant.Strikethrough) {
        const top = Math.round(font.baseline - font.size * 0.3 - stroke / 2);
        context.fillRect(0, top, width, stroke);
      }
    });
  }

  private capture(cells: number, draw: () => void): ImageData {
    const { context } = this;
    const { width, height } = this.font;
    context.setTransform(1, 0, 0, 1, width, 0);
    context.clearRect(-width, 0, MAX_CELLS * width, height);
    draw();
    return context.getImageData(0, 0, (cells + 2) * width, height);
  }

  /** Centres the text in its cells. Glyphs of fallback fonts are moved or shrunk to fit the row. */
  private drawText(text: string, face: number, width: number): void {
    const { context, font } = this;
    if (face !== this.face) selectFace(context, font, face);
    this.face = face;

    const metrics = context.measureText(text);
    const ascent = metrics.actualBoundingBoxAscent;
    const descent = metrics.actualBoundingBoxDescent;
    const shrink = Math.min(
      metrics.width > width * WIDTH_TOLERANCE ? width / metrics.width : 1,
      font.height / Math.max(font.height, ascent + descent),
    );
    const x = Math.round((width - metrics.width * shrink) / 2);
    const y = Math.max(ascent * shrink, Math.min(font.baseline, font.height - descent * shrink));

    context.save();
    context.transform(shrink, 0, 0, shrink, x, Math.round(y));
    context.fillText(text, 0, 0);
    context.restore();
  }
}
