import { summarise } from "../math/arrays.ts";
import { type Field, normalise } from "../math/field.ts";
import { resample } from "../math/resample.ts";
import { levelFlooding } from "./flooding.ts";
import type { Heightmap, LandInfo } from "./heightmap.ts";
import { toHeightmap } from "./resample.ts";

/** The field on the grid of `columns` by `rows` vertices; itself, if it is on that grid already. */
export function onGrid(field: Field, columns: number, rows: number): Field {
  const repeated = field.wraps ? 1 : 0, width = columns - repeated, height = rows - repeated;
  return field.width === width && field.height === height ? field : resample(field, width, height);
}

/**
 * Heights as a map that uses every sample value, flooded to `seaShare`. `widthUnits` is the map's
 * west-east width in the unit of the heights. The field is used up.
 */
export function finishMap(
  field: Field,
  widthUnits: number,
  seaShare: number,
  info: Omit<LandInfo, "seaLevel" | "relief">,
): Heightmap {
  const { low, high } = summarise(field.data);
  const relief = +((high - low) / widthUnits).toPrecision(5);
  const map = toHeightmap(normalise(field), { ...info, relief, seaLevel: 0 });
  map.info.seaLevel = +levelFlooding(map, seaShare).toFixed(6);
  return map;
}
