import { addScaled, type Field, quantile } from "../../math/field.ts";
import { randomStream, subSeed } from "../../math/random.ts";
import { blur } from "../../math/resample.ts";
import { clamp, lerp, smoothstep } from "../../math/scalar.ts";
import { remap, type ShapeContext } from "./shape.ts";
import { weather } from "./weathering.ts";

/** The layers of rock up to the plateau: each one's rim, where the plateau's is 1, and its thickness. */
const LAYERS = [[0.24, 0.09], [0.56, 0.26], [1, 0.42]];
/** The last buttes of a higher layer stand on the plateau. */
const BUTTE_THICKNESS = 0.3;
/** The shares of the tile that lie below the plateau, and below the buttes. */
const BELOW_PLATEAU = 0.62, BELOW_BUTTES = 0.945;
/** Below a rim, the heights of the eroded land that become its cliff, and the scree under that. */
const CLIFF = 0.07, SCREE = 0.42;
/** The share of a layer that stands as a cliff. */
const CLIFF_SHARE = 0.5;
/** Benches keep this much slope, so that water runs off them. */
const BENCH_TILT = 0.05;

/** A layer's face, 0 to 1, at a height: scree from `foot`, and a cliff up to `rim`. */
function face(height: number, foot: number, rim: number, cliff: number): number {
  const scree = clamp((height - foot) / (rim - foot - cliff / 2)) ** 1.4;
  return lerp(scree, smoothstep(rim - cliff, rim, height), CLIFF_SHARE);
}

/** Heights as they lie after hard and soft layers have worn back. */
function strata(plateau: number, seed: number): (height: number) => number {
  const random = randomStream(subSeed(seed, 6));
  const layers = LAYERS.map(([rim, thickness]) => {
    return [rim * lerp(0.92, 1.08, random()), thickness * lerp(0.85, 1.15, random())];
  });
  return (eroded) => {
    const height = eroded / plateau;
    return layers.reduce((sum, [rim, thickness]) => {
      return sum + thickness * face(height, Math.max(0, rim - SCREE), rim, CLIFF);
    }, BENCH_TILT * height);
  };
}

/** Buttes follow the broad highs of the land; on its crests alone they would be thin walls. */
function buttesOn(land: Field, plateau: number, tileCells: number): Field {
  const highs = blur(land, tileCells / 28), { data } = highs;
  for (let i = 0; i < data.length; i++) {
    data[i] = lerp(data[i], land.data[i], 0.22) * smoothstep(0.8, 1.5, land.data[i] / plateau);
  }
  const rim = Math.max(1.3 * plateau, quantile(highs, BELOW_BUTTES));
  return remap(highs, (height) => face(height, 0.78 * rim, rim, 0.025 * rim));
}

/** Mesas and canyon walls: the contours of eroded land become cliffs. */
export function canyons(land: Field, { tileCells, seed }: ShapeContext): Field {
  const plateau = clamp(quantile(land, BELOW_PLATEAU), 0.1, 0.5);
  weather(land, tileCells / 160, 0.5, 0);
  const buttes = buttesOn(land, plateau, tileCells);
  addScaled(remap(land, strata(plateau, seed)), buttes, BUTTE_THICKNESS);
  return weather(land, Math.max(0.7, tileCells / 900), 0.45, 0.8);
}
