import { cellAt, type Field } from "../math/field.ts";
import type { Image } from "./image.ts";
import { imageOf, type Relief } from "./relief.ts";

const DIRECTIONS = 12;
/** How far the horizon is searched, in tiles, and by how much each step outgrows the last. */
const REACH = 0.2, GROWTH = 1.6;

/** Raises `horizon` to the slope at which each cell sees the one that lies at an offset from it. */
function lookAt(
  { width, height, wraps, data }: Field,
  east: number,
  south: number,
  distance: number,
  horizon: Float32Array,
): void {
  const columns = new Int32Array(width).map((_, x) => cellAt(x + east, width, wraps));
  for (let y = 0, i = 0; y < height; y++) {
    const row = cellAt(y + south, height, wraps) * width;
    for (let x = 0; x < width; x++, i++) {
      const slope = (data[row + columns[x]] - data[i]) / distance;
      if (slope > horizon[i]) horizon[i] = slope;
    }
  }
}

/** The share of an even sky's light that reaches each point, as grey. */
export function occlusionMap({ heights, perTileX, perTileY, tileCells }: Relief): Image {
  const light = new Float32Array(heights.data.length), horizon = new Float32Array(light.length);
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    const angle = 2 * Math.PI * direction / DIRECTIONS;
    horizon.fill(0);
    for (let cells = 1.5; cells <= Math.max(1.5, REACH * tileCells); cells *= GROWTH) {
      const east = Math.round(cells * Math.cos(angle)), south = Math.round(cells * Math.sin(angle));
      lookAt(heights, east, south, Math.hypot(east / perTileX, south / perTileY), horizon);
    }
    // Level ground gets the squared cosine of the horizon's elevation from that slice of the sky.
    for (let i = 0; i < light.length; i++) {
      light[i] += 255 / DIRECTIONS / (1 + horizon[i] * horizon[i]);
    }
  }
  return imageOf(heights, 1, new Uint8ClampedArray(light));
}
