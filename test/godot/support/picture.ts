import type { PNG } from "pngjs";
import type { Godot } from "./godot.js";

/** A screenshot, read by the cells of the terminal at its top left. Colours are "rrggbb". */
export class Picture {
  constructor(
    readonly png: PNG,
    readonly cellWidth: number,
    readonly cellHeight: number,
  ) {}

  static async of(godot: Godot, scale = 1): Promise<Picture> {
    const [width, height] = await godot.get<number[]>("term.get_cell_size()");
    return new Picture(await godot.screenshot(), width * scale, height * scale);
  }

  at(x: number, y: number): string {
    const start = (Math.floor(y) * this.png.width + Math.floor(x)) * 4;
    return this.png.data.toString("hex", start, start + 3);
  }

  /** The pixels of a cell, row by row. */
  cell(row: number, col: number): string[][] {
    return Array.from({ length: this.cellHeight }, (_, y) =>
      Array.from({ length: this.cellWidth }, (_, x) =>
        this.at(col * this.cellWidth + x, row * this.cellHeight + y),
      ),
    );
  }

  colors(row: number, col: number): string[] {
    return [...new Set(this.cell(row, col).flat())];
  }
}

export function channels(color: string): number[] {
  return [...Buffer.from(color, "hex")];
}
