import { ATLAS_WIDTH, Tile } from "./atlas.js";
import { MARK_SHIFT } from "./painter.js";

/** What lies over a cell's background, from the lowest bit up. */
enum Layer {
  Underline = 1,
  Glyph = 2,
  // `Tile.InkFromLeft` and `Tile.InkFromRight` come between.
  Cursor = 32,
}

/** One triangle that covers the canvas. The scissor limits it to the cells that changed. */
export const VERTEX_SHADER = `#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID / 2 * 4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1);
}`;

/**
 * Each pixel looks up its cell, whose x, y, z and w are the four `Word`s, then its place in that
 * cell's tiles. The layers are a loop because WebGL in software pays for branches it does not take.
 */
export const FRAGMENT_SHADER = `#version 300 es
precision highp float;
precision highp int;
uniform highp isampler2D cells;
uniform sampler2D atlas;
uniform ivec2 cellSize;
uniform float canvasHeight;
uniform int cursorColor;
out vec4 color;

vec3 rgb(int word) {
  const ivec3 masks = ivec3(0xff0000, 0xff00, 0xff);
  return vec3(word & masks) * (1.0 / vec3(masks));
}

void main() {
  vec2 point = vec2(gl_FragCoord.x, canvasHeight - gl_FragCoord.y);
  ivec2 place = ivec2(point / vec2(cellSize));
  ivec2 inCell = ivec2(point) - place * cellSize;
  ivec4 cell = texelFetch(cells, place, 0);
  ivec2 underline = ivec2(cell.w >> ${MARK_SHIFT}, cell.w);
  ivec2 cursor = ivec2(cell.z >> ${MARK_SHIFT}, cursorColor);
  color = vec4(rgb(cell.z), 1);

  int layers = ${Layer.Glyph} | (cell.x & ${Tile.InkFromLeft | Tile.InkFromRight});
  if (underline.x != 0) layers |= ${Layer.Underline};
  if (cursor.x != 0) layers |= ${Layer.Cursor};
  do {
    int layer = layers & -layers;
    layers -= layer;
    int side = int(layer == ${Tile.InkFromLeft}) - int(layer == ${Tile.InkFromRight});
    if (side != 0) cell = texelFetch(cells, place - ivec2(side, 0), 0);

    ivec2 indexAndTint = ivec2((cell.x >> ${Tile.IndexShift}) + side, (cell.x & ${Tile.Colored}) != 0 ? -1 : cell.y);
    if (layer == ${Layer.Underline}) indexAndTint = underline;
    if (layer == ${Layer.Cursor}) indexAndTint = cursor;

    int at = (indexAndTint.x * cellSize.y + inCell.y) * cellSize.x + inCell.x;
    vec4 ink = texelFetch(atlas, ivec2(at & ${ATLAS_WIDTH - 1}, at >> ${Math.log2(ATLAS_WIDTH)}), 0);
    color.rgb = mix(color.rgb, indexAndTint.y < 0 ? ink.rgb : rgb(indexAndTint.y), ink.a);
  } while (layers != 0);
}`;
