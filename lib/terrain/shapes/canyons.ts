import type { Field } from "../../math/field.ts";
import { fractalNoise } from "../../math/noise.ts";
import { randomStream, subSeed } from "../../math/random.ts";
import { resample } from "../../math/resample.ts";
import { clamp, lerp, smoothMax, smoothstep } from "../../math/scalar.ts";
import { remap, type ShapeContext } from "./shape.ts";
import { weather } from "./weathering.ts";

/** Canyon walls reach the plateau at this share of what rivers alone would raise. */
const WALL_GAIN = 2.6;
const LAYERS = 5;
/** The share of its drainage relief that the plateau keeps, so that water runs off it. */
const PLATEAU_TILT = 0.1;

/** Within one layer of rock, bottom to top: a bench, a slope of scree, and the cliff of its cap. */
function layerProfile(share: number): number {
  const scree = clamp((share - 0.42) / 0.46) ** 1.7;
  return 0.1 * share + 0.42 * scree + 0.48 * smoothstep(0.84, 1, share);
}

/** Heights as they lie after layers of uneven thickness have worn back. */
function strata(seed: number): (height: number) => number {
  const random = randomStream(subSeed(seed, 6));
  const tops = [0];
  for (let layer = 0; layer < LAYERS; layer++) tops.push(tops[layer] + 0.6 + random());
  return (height) => {
    const level = height * tops[LAYERS] * 0.9;
    const layer = tops.findLastIndex((top) => top <= level);
    const share = (level - tops[layer]) / (tops[layer + 1] - tops[layer]);
    return lerp(tops[layer], tops[layer + 1], layerProfile(share));
  };
}

/** A plateau as high as the song is loud, cut by rivers, and stepped by its strata. */
export function canyons(land: Field, { lift, tileCells, seed }: ShapeContext): Field {
  const { width, height, data } = land, plateau = resample(lift, width, height, "spline").data;
  const ragged = fractalNoise(width, height, {
    seed: subSeed(seed, 7),
    spacing: tileCells / 40,
    octaves: 4,
    gain: 0.55,
  }).data;
  for (let i = 0; i < data.length; i++) {
    if (data[i] <= 0) continue;
    const cap = 0.1 + 0.8 * Math.max(0, plateau[i]), wall = WALL_GAIN * data[i];
    const capped = -smoothMax(-wall, -cap, Math.min(wall, 0.1));
    data[i] = (capped + PLATEAU_TILT * data[i]) * (1 + 0.012 * ragged[i]);
  }
  return weather(remap(land, strata(seed)), tileCells / 450, 0.45, 0.8);
}
