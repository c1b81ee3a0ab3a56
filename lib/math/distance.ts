import { cellAt, type Field, fieldLike } from "./field.ts";

/** One pass that carries distances along the reading order, or against it. */
function sweep({ width, height, wraps, data }: Field, step: 1 | -1): void {
  const firstX = step > 0 ? 0 : width - 1, firstY = step > 0 ? 0 : height - 1;
  const westOfFirst = cellAt(-1, width, wraps), eastOfLast = cellAt(width, width, wraps);
  for (let y = firstY; y >= 0 && y < height; y += step) {
    const row = y * width, before = cellAt(y - step, height, wraps) * width;
    for (let x = firstX; x >= 0 && x < width; x += step) {
      const west = x > 0 ? x - 1 : westOfFirst, east = x < width - 1 ? x + 1 : eastOfLast;
      const straight = Math.min(data[before + x], data[row + (step > 0 ? west : east)]) + 1;
      const diagonal = Math.min(data[before + west], data[before + east]) + Math.SQRT2;
      data[row + x] = Math.min(data[row + x], straight, diagonal);
    }
  }
}

/** How many cells each cell lies from the nearest one above `level`, within 8%, and at most `limit`. */
export function distanceToAbove(field: Field, level: number, limit: number): Field {
  const distance = fieldLike(field);
  for (let i = 0; i < field.data.length; i++) distance.data[i] = field.data[i] > level ? 0 : limit;
  // A second round carries distances across the seam.
  for (let round = field.wraps ? 2 : 1; round > 0; round--) {
    sweep(distance, 1);
    sweep(distance, -1);
  }
  return distance;
}
