import { type Field, quantile } from "../math/field.ts";
import { blur } from "../math/resample.ts";
import { clamp } from "../math/scalar.ts";
import type { Progress } from "../progress.ts";
import { byArea } from "../terrain/drainage.ts";
import { fillHollows } from "../terrain/fill.ts";
import type { Image } from "./image.ts";
import { imageOf, type Relief } from "./relief.ts";

/** Where there is no sea, water ends in this lowest share of the land. */
const SINKS = 0.005;
/** Under a fill this deep, in tiles, water would stand and not run. */
const POND_DEPTH = 6e-4;
/** The drainage areas, as shares of a tile, that the flow map shows as black and as white. */
const DRY_AREA = 4e-6, FULL_AREA = 0.1;

/** Open edges let water out. */
function withOpenBorder(heights: Field, level: number): Field {
  const { width, height } = heights, data = heights.data.slice();
  data.fill(level, 0, width).fill(level, (height - 1) * width);
  for (let y = 0; y < height; y++) data[y * width] = data[y * width + width - 1] = level;
  return { ...heights, data };
}

/** How many pixels drain through each one. In the sea and in ponds it is 1. */
export async function runoffOf({ heights }: Relief, progress?: Progress): Promise<Field> {
  const outletLevel = Math.max(0, quantile(heights, SINKS));
  const drainage = await fillHollows(
    heights.wraps ? heights : withOpenBorder(heights, outletLevel),
    outletLevel,
    progress,
  );
  const { area } = drainage, filled = drainage.heights.data;
  for (let i = 0; i < filled.length; i++) {
    if (filled[i] + outletLevel - heights.data[i] > POND_DEPTH) area.data[i] = 1;
  }
  return area;
}

/** Runoff on a log scale: 0 on a crest, 1 in the largest rivers. */
export function flowOf(runoff: Field, tileCells: number): Field {
  const dry = Math.max(1, DRY_AREA * tileCells ** 2),
    full = Math.max(2 * dry, FULL_AREA * tileCells ** 2);
  return byArea(runoff, (cells) => clamp(Math.log(cells / dry) / Math.log(full / dry)));
}

/** How much water passes each point, as grey. */
export async function flowMap(relief: Relief): Promise<Image> {
  const flow = blur(flowOf(await runoffOf(relief), relief.tileCells), 0.5);
  return imageOf(flow, 1, new Uint8ClampedArray(flow.data.map((share) => 255 * share)));
}
