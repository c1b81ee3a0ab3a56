import { summarise } from "../math/arrays.ts";
import { type Field, fieldLike } from "../math/field.ts";
import type { Progress } from "../progress.ts";
import type { Drainage } from "./drainage.ts";
import { march } from "./march.ts";

/** Fine enough to follow a plain, and coarse enough for the queue to stay small. */
const RANKS = 1 << 17;
/** Water crosses a filled hollow by the shortest way, with this much fall a cell, in ranks. */
const FALL = 0.05;

/**
 * Fills every hollow above `outletLevel` to its rim. The heights that it gives are above that level,
 * and 0 at or below it. Some cell must lie that low.
 */
export function fillHollows(
  field: Field,
  outletLevel: number,
  progress?: Progress,
): Promise<Drainage> {
  const floor = fieldLike(field), level = Math.fround(outletLevel);
  for (let i = 0; i < floor.data.length; i++) floor.data[i] = field.data[i] - level;
  const resolution = (summarise(floor.data).high || 1) / RANKS;
  const rise = new Float32Array(floor.data.length).fill(FALL * resolution);
  return march({ floor, rise, resolution, seed: 0 }, progress);
}
