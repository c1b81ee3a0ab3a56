import { type Heightmap, type LandInfo, PLAIN_LAND } from "../../lib/terrain/heightmap.ts";

/** A height map from a function of the way east and south; all three run from 0 to 1. */
export function shapedMap(
  height: (east: number, south: number) => number,
  info: Partial<LandInfo> = {},
  columns = 129,
  rows = columns,
): Heightmap {
  const samples = new Uint16Array(columns * rows).map((_, i) =>
    Math.round(65535 * height(i % columns / (columns - 1), Math.floor(i / columns) / (rows - 1)))
  );
  return { columns, rows, samples, info: { ...PLAIN_LAND, ...info } };
}
