import { clamp, lerp } from "../math/scalar.ts";
import type { Landform } from "../options/land.ts";
import type { SoundFeatures } from "../spectrum/features.ts";
import { RECIPES } from "./recipes.ts";

/** What kind of land a sound asks for. */
export interface Character {
  landform: Landform;
  /** Why this landform, as a sentence. */
  reason: string;
  /** 0 for a calm, pure sound; 1 for a dense, hard-hitting one. */
  ruggedness: number;
  /** The sound's brightness, in octaves above 120 Hz. */
  pitch: number;
  /** The highest summit above the sea, as a share of the tile's side. */
  peak: number;
  /** The share of the tile under water. */
  seaShare: number;
  smoothness: number;
}

/** Past this, half of the spectrum lies between the partials: distortion, cymbals, crowds. */
const DENSE_NOISINESS = 0.5;
/** Breath and background make calls and speech noisy too, so those must be denser to count. */
const DENSE_NOISINESS_IN_BURSTS = 0.62;
/** Around middle C: a mix centred lower is carried by its bass. */
const HEAVY_HZ = 300;
/** The quiet stretches have a fiftieth of the power: they are pauses, not soft playing. */
const BURSTS_DB = 17;
/** About the span from piano to forte. Produced music keeps within it. */
const SWELLING_DB = 13.5;
/** Steady noise renews 0.18 of itself a frame, so more than this is notes being struck. */
const STRUCK_ATTACK = 0.215;
const EVEN_DB = 5;
const AIRY_HZ = 450;

function choose(
  { brightnessHz, dynamicRangeDb, noisiness, attack }: SoundFeatures,
): [Landform, string] {
  const inBursts = dynamicRangeDb >= BURSTS_DB, swells = dynamicRangeDb >= SWELLING_DB;
  const range = `${dynamicRangeDb.toFixed(0)} dB from quiet to loud`;
  if (noisiness >= (inBursts ? DENSE_NOISINESS_IN_BURSTS : DENSE_NOISINESS)) {
    const dense = `noisiness ${noisiness.toFixed(2)}, centred on ${brightnessHz} Hz`;
    return brightnessHz < HEAVY_HZ
      ? ["volcanic", `is dense and heavy (${dense})`]
      : ["alpine", `is dense and bright (${dense})`];
  }
  if (inBursts) return ["islands", `rises out of near silence (${range})`];
  if (attack >= STRUCK_ATTACK) {
    return swells
      ? ["fjords", `is clear, with sharp swells and drops (${range})`]
      : ["canyons", `has a steady beat (attack ${attack.toFixed(2)}, ${range})`];
  }
  return dynamicRangeDb < EVEN_DB && brightnessHz >= AIRY_HZ
    ? ["dunes", `is even, sustained and airy (${range}, centred on ${brightnessHz} Hz)`]
    : [
      "hills",
      `is smooth and sustained (attack ${attack.toFixed(2)}, noisiness ${noisiness.toFixed(2)})`,
    ];
}

/** Reads the land's character from a sound. A landform that is `asked` for keeps the rest. */
export function characterOf(features: SoundFeatures, asked: Landform | "auto"): Character {
  const [heard, because] = choose(features);
  const landform = asked === "auto" ? heard : asked, recipe = RECIPES[landform];
  const noisy = clamp((features.noisiness - 0.15) / 0.5),
    struck = clamp((features.attack - 0.1) / 0.22);
  const dynamic = clamp(features.dynamicRangeDb / 20);
  const pitch = Math.log2(Math.max(1, features.brightnessHz) / 120), bright = clamp(pitch / 3);
  const ruggedness = 0.55 * noisy + 0.3 * struck + 0.15 * bright;
  return {
    landform,
    reason: asked === "auto"
      ? `The sound ${because}, which gives ${RECIPES[heard].noun}.`
      : `The landform was set to ${asked}; the sound alone would give ${RECIPES[heard].noun}.`,
    ruggedness,
    pitch,
    peak: recipe.peak * lerp(0.75, 1.15, 0.7 * ruggedness + 0.3 * dynamic),
    seaShare: +lerp(recipe.seaShare[0], recipe.seaShare[1], dynamic).toFixed(3),
    smoothness: +lerp(0.7, 0.4, ruggedness).toFixed(2),
  };
}
