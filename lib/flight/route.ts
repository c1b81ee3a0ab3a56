import { clamp } from "../math/scalar.ts";
import { type Heightmap, MAX_SAMPLE } from "../terrain/heightmap.ts";

/** The north-south positions that the search chooses among. */
const LANES = 64;
/** The route stays this share of the length from the north and south edges, to keep land in view. */
const EDGE_MARGIN = 0.2;
/** What a step to the next lane costs, in reliefs: a detour must save at least this much climbing. */
const TURN_COST = 0.12;
/** Open sea is the lowest route, and the dullest: it costs as much as ground this far above it. */
const SEA_COST = 0.3;

/** Averages each value with those up to `reach` steps away, and no farther. The ends repeat. */
export function smoothed(values: number[], reach: number): number[] {
  return values.map((_, centre) => {
    let sum = 0, total = 0;
    for (let offset = -reach; offset <= reach; offset++) {
      const weight = 1 + Math.cos(Math.PI * offset / (reach + 1));
      sum += weight * values[clamp(centre + offset, 0, values.length - 1)];
      total += weight;
    }
    return sum / total;
  });
}

function laneShare(lane: number): number {
  return EDGE_MARGIN + (1 - 2 * EDGE_MARGIN) * lane / (LANES - 1);
}

function groundCost(
  { columns, rows, samples, info }: Heightmap,
  east: number,
  lane: number,
): number {
  const row = Math.round(laneShare(lane) * (rows - 1));
  const height = samples[row * columns + Math.round(east * (columns - 1))] / MAX_SAMPLE;
  return height < info.seaLevel ? info.seaLevel + SEA_COST : height;
}

/**
 * The cheapest way from the west edge to the east edge, which follows valleys and coasts.
 *
 * @returns for each of `steps + 1` even stations, how far south it lies, from 0 to 1.
 */
export function valleyRoute(map: Heightmap, steps: number): number[] {
  // Among equal routes, as over a plain, the middle one wins.
  let costs = Float64Array.from({ length: LANES }, (_, lane) => 1e-6 * Math.abs(lane - LANES / 2));
  const cameFrom = new Uint8Array((steps + 1) * LANES);
  for (let step = 0; step <= steps; step++) {
    const before = costs;
    costs = before.map((straight, lane) => {
      let best = straight, from = lane;
      for (const side of [lane - 1, lane + 1]) {
        if (side >= 0 && side < LANES && before[side] + TURN_COST < best) {
          [best, from] = [before[side] + TURN_COST, side];
        }
      }
      cameFrom[step * LANES + lane] = from;
      return best + groundCost(map, step / steps, lane);
    });
  }
  const route = new Array<number>(steps + 1);
  for (let step = steps, lane = costs.indexOf(Math.min(...costs)); step >= 0; step--) {
    route[step] = laneShare(lane);
    lane = cameFrom[step * LANES + lane];
  }
  return route;
}
