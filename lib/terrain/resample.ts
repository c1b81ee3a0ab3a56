import { shiftAndScale, toSamples } from "../math/arrays.ts";
import { createField, type Field } from "../math/field.ts";
import { resample } from "../math/resample.ts";
import { type Heightmap, MAX_SAMPLE, wraps } from "./heightmap.ts";

/** A map's heights, 0 to 1. Where the land wraps, the repeated last row and column are left off. */
export function heightField(map: Heightmap): Field {
  const repeated = wraps(map) ? 1 : 0, { samples, columns } = map;
  const field = createField(columns - repeated, map.rows - repeated, wraps(map));
  const { width, height, data } = field;
  for (let y = 0; y < height; y++) {
    data.set(samples.subarray(y * columns, y * columns + width), y * width);
  }
  shiftAndScale(data, 0, 1 / MAX_SAMPLE);
  return field;
}

/** Heights of 0 to 1 as a map's samples: the reverse of `heightField`. */
export function toHeightmap(field: Field, info: Heightmap["info"]): Heightmap {
  const { width, height, data } = field, repeated = field.wraps ? 1 : 0;
  const columns = width + repeated, rows = height + repeated;
  const cells = toSamples(data), samples = field.wraps ? new Uint16Array(columns * rows) : cells;
  // Resampling blurs a flat border, which has to stay at exactly 0.
  if (info.edges === "flat") cells.fill(0, 0, width);
  for (let y = 0; field.wraps && y < rows; y++) {
    const first = y % height * width;
    if (info.edges === "flat") cells[first] = 0;
    samples.set(cells.subarray(first, first + width), y * columns);
    samples[y * columns + width] = cells[first];
  }
  return { columns, rows, samples, info };
}

/** The same land on another grid: filtered going down, cubic going up, with its edges kept. */
export function resampleHeightmap(map: Heightmap, columns: number, rows: number): Heightmap {
  if (columns === map.columns && rows === map.rows) return map;
  const repeated = wraps(map) ? 1 : 0;
  return toHeightmap(resample(heightField(map), columns - repeated, rows - repeated), map.info);
}
