import { createField, type Field } from "../math/field.ts";
import { resample } from "../math/resample.ts";
import { type Heightmap, MAX_SAMPLE, wraps } from "./heightmap.ts";

/** A map's heights, 0 to 1. Where the land wraps, the repeated last row and column are left off. */
export function heightField(map: Heightmap): Field {
  const repeated = wraps(map) ? 1 : 0, { samples, columns } = map;
  const field = createField(columns - repeated, map.rows - repeated, wraps(map));
  const { width, height, data } = field;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data[y * width + x] = samples[y * columns + x] / MAX_SAMPLE;
  }
  return field;
}

/** Heights of 0 to 1 as a map's samples: the reverse of `heightField`. */
export function toHeightmap(field: Field, info: Heightmap["info"]): Heightmap {
  const { width, height, data } = field, repeated = field.wraps ? 1 : 0;
  const columns = width + repeated, rows = height + repeated;
  const samples = new Uint16Array(columns * rows);
  // Resampling blurs a flat border, which has to stay at exactly 0.
  const first = info.edges === "flat" ? 1 : 0;
  for (let y = first; y < height; y++) {
    for (let x = first; x < width; x++) {
      const value = data[y * width + x];
      samples[y * columns + x] = value <= 0
        ? 0
        : value >= 1
        ? MAX_SAMPLE
        : value * MAX_SAMPLE + 0.5;
    }
    if (field.wraps) samples[y * columns + width] = samples[y * columns];
  }
  if (field.wraps) samples.copyWithin(height * columns, 0, columns);
  return { columns, rows, samples, info };
}

/** The same land on another grid: filtered going down, cubic going up, with its edges kept. */
export function resampleHeightmap(map: Heightmap, columns: number, rows: number): Heightmap {
  if (columns === map.columns && rows === map.rows) return map;
  const repeated = wraps(map) ? 1 : 0;
  return toHeightmap(resample(heightField(map), columns - repeated, rows - repeated), map.info);
}
