import type { Field } from "../../math/field.ts";

import { randomStream, subSeed } from "../../math/random.ts";

import { clamp, lerp, smoothstep } from "../../math/scalar.ts";
import { remap, type ShapeContext } from "./shape.ts";
import { weather } from "./weathering.ts";

/**
 * The layers of rock from the bottom up, each as the height of the eroded land at its rim and its
 * own thickness. Where rims lie far apart, the bench between them is a wide plateau.
 */
const LAYERS = [[0.09, 0.09], [0.19, 0.17], [0.3, 0.2], [0.4, 0.25], [0.72, 0.24]];
/** Below a rim, the heights of the eroded land that become its cliff, and the scree under that. */
const CLIFF = 0.016, SCREE = 0.075;
/** The share of a layer that stands as a cliff. */
const CLIFF_SHARE = 0.55;
/** Benches keep this much of their slope, so that water runs off them. */
const BENCH_TILT = 0.14;

/** Heights as they lie after hard and soft layers have worn back. */
function strata(seed: number): (height: number) => number {
  const random = randomStream(subSeed(seed, 6));
  const layers = LAYERS.map((
    [rim, thickness],
  ) => [rim * lerp(0.92, 1.08, random()), thickness * lerp(0.8, 1.2, random())]);
  return (height) =>
    layers.reduce((sum, [rim, thickness]) => {
      const scree = clamp((height - rim + SCREE) / (SCREE - CLIFF / 2)) ** 1.6;
      return sum + thickness * lerp(scree, smoothstep(rim - CLIFF, rim, height), CLIFF_SHARE);
    }, BENCH_TILT * height);
}

/** Mesas and canyon walls: the contours of eroded land become cliffs. */
export function canyons(land: Field, { tileCells, seed }: ShapeContext): Field {
  return weather(remap(land, strata(seed)), Math.max(0.7, tileCells / 900), 0.7, 0.9);
}
