import type { Field } from "../math/field.ts";
import type { Landform } from "../options/land.ts";
import type { Layout } from "./layout.ts";
import { type Province, tileWeights } from "./provinces.ts";

/** All of a landscape that has one landform. */
export interface Zone {
  landform: Landform;
  /** Its share of each cell of the lift. */
  weight: Field;
  ruggedness: number;
  pitch: number;
  smoothness: number;
  peak: number;
}

/** Groups provinces by landform, so that the work does not grow with the number of songs. */
export function zonesOf(provinces: Province[], lift: Field, layout: Layout, seed: number): Zone[] {
  const groups = [...Map.groupBy(provinces.keys(), (tile) => provinces[tile].landform)];
  const weights = tileWeights(lift, layout, groups.map(([, tiles]) => tiles), seed);
  return groups.map(([landform, tiles], index) => {
    const mean = (name: "ruggedness" | "pitch" | "smoothness" | "peak"): number =>
      tiles.reduce((sum, tile) => sum + provinces[tile][name], 0) / tiles.length;
    return {
      landform,
      weight: weights[index],
      ruggedness: mean("ruggedness"),
      pitch: mean("pitch"),
      smoothness: mean("smoothness"),
      peak: mean("peak"),
    };
  });
}

/** The highest value in the heart of a zone. */
export function highestIn(weight: Field, { data }: Field): number {
  let highest = 0;
  for (let i = 0; i < data.length; i++) {
    if (data[i] > highest && weight.data[i] > 0.4) highest = data[i];
  }
  return highest || 1;
}
