import { type Field, quantile } from "../math/field.ts";
import { resample } from "../math/resample.ts";
import { dimensionsOf } from "../mesh/dimensions.ts";
import type { QualityOptions } from "../options/library.ts";
import type { DimensionOptions } from "../options/mesh.ts";
import type { Heightmap } from "../terrain/heightmap.ts";
import { heightField } from "../terrain/resample.ts";

/** Fine enough to tell two seeds' valleys apart, and only a kilobyte. */
const SKETCH_SIDE = 32;
export const SKETCH_BYTES = SKETCH_SIDE ** 2;
/** Left out at each end of the heights, so that one spike does not make a plain hilly. */
const OUTLIERS = 0.02;

/** What a land is judged by. */
export interface Measures {
  /** The spread of its heights, as a share of its width. */
  relief: number;
  /** The share of it under water. */
  sea: number;
  /** Its heights, 0 to 255, on a small grid that is the same for any size of map. */
  sketch: Uint8Array;
}

/** The terrain that a land is most like. */
export interface Nearest {
  folder: string;
  likeness: number;
}

function sketchOf(heights: Field): Uint8Array {
  const { data } = resample(heights, SKETCH_SIDE, SKETCH_SIDE);
  return new Uint8Array(Uint8ClampedArray.from(data, (height) => 255 * height).buffer);
}

export function measure(map: Heightmap, options: DimensionOptions): Measures {
  const heights = heightField(map);
  const { reliefMetres, widthMetres } = dimensionsOf(map, options);
  const spread = quantile(heights, 1 - OUTLIERS) - quantile(heights, OUTLIERS);
  let flooded = 0;
  for (const height of heights.data) if (height < map.info.seaLevel) flooded++;
  return {
    relief: spread * reliefMetres / widthMetres,
    sea: flooded / heights.data.length,
    sketch: sketchOf(heights),
  };
}

/** The correlation of two sketches: 1 for the same shape, near 0 for unrelated ones. */
export function likeness(a: Uint8Array, b: Uint8Array): number {
  let sumA = 0, sumB = 0, squaresA = 0, squaresB = 0, products = 0;
  for (let i = 0; i < SKETCH_BYTES; i++) {
    sumA += a[i];
    sumB += b[i];
    squaresA += a[i] * a[i];
    squaresB += b[i] * b[i];
    products += a[i] * b[i];
  }
  const spreadA = SKETCH_BYTES * squaresA - sumA ** 2,
    spreadB = SKETCH_BYTES * squaresB - sumB ** 2;
  if (spreadA === 0 || spreadB === 0) return spreadA === spreadB ? 1 : 0;
  return Math.min(1, (SKETCH_BYTES * products - sumA * sumB) / Math.sqrt(spreadA * spreadB));
}

function percent(share: number): string {
  return `${+(100 * share).toPrecision(2)}%`;
}

/** Why a land is not worth keeping, with the figure and the flag; undefined for a good one. */
export function faultOf(
  { relief, sea }: Measures,
  nearest: Nearest | undefined,
  { minRelief, maxSea, maxLikeness }: QualityOptions,
): string | undefined {
  if (relief < minRelief) {
    return `nearly flat: its heights span ${percent(relief)} of its width ` +
      `(--min-relief ${minRelief})`;
  }
  if (sea > maxSea) return `nearly all sea: ${percent(sea)} is under water (--max-sea ${maxSea})`;
  if (nearest && nearest.likeness > maxLikeness) {
    return `a near copy of ${nearest.folder}: likeness ${nearest.likeness.toFixed(3)} ` +
      `(--max-likeness ${maxLikeness})`;
  }
  return undefined;
}
