import type { Field } from "../../math/field.ts";
import { fractalNoise } from "../../math/noise.ts";
import { hashUnit, subSeed } from "../../math/random.ts";
import { clamp, lerp, smoothstep } from "../../math/scalar.ts";
import type { ShapeContext } from "./shape.ts";
import { weather } from "./weathering.ts";

/** The share of a dune's length that faces the wind. The rest is the slip face. */
const WINDWARD = 0.7;

/** The wind blows with the song, west to east, within this many radians. */
const WIND_SPREAD = 0.8;
/** Crests of the large dunes along a tile. */
const CRESTS = 7;
/** How many crests a dune lags by on the highest ground, which bends them around the song's hills. */
const DRAG = 1.3;

interface Train {
  /** Crests along a tile. */
  crests: number;
  /** Where the wind blows to, in radians. */
  bearing: number;
  /** How far the dunes have travelled, in crests. */
  drift: number;
  seed: number;
}

/** A dune's height along the wind, 0 to 1: a long back, a sharp brink and a steep lee. */
function duneProfile(phase: number): number {
  const share = phase - Math.floor(phase);
  if (share < WINDWARD) return smoothstep(0, 1.25 * WINDWARD, share) / 0.896;
  const down = (1 - share) / (1 - WINDWARD);
  return down * down * (2 - down);
}

/**
 * A field of crests across the wind. Smooth complex noise shifts their phase; where it passes through
 * zero a crest forks or ends, as real ones do.
 */
function duneTrain(
  { width, height, data: ground }: Field,
  tileCells: number,
  { crests, bearing, drift, seed }: Train,
): Float32Array {
  const wavelength = tileCells / crests;
  const noise = (purpose: number, spacing: number, octaves: number): Float32Array =>
    fractalNoise(width, height, {
      seed: subSeed(seed, purpose),
      spacing: spacing * wavelength,
      octaves,
      gain: 0.3,
    }).data;
  const real = noise(0, 1.1, 1), imaginary = noise(1, 1.1, 1), sway = noise(2, 0.5, 1);
  // Whole numbers of crests across the field keep it periodic.
  const perColumn = Math.round(Math.cos(bearing) * width / wavelength) / width;
  const perRow = Math.round(Math.sin(bearing) * height / wavelength) / height;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const re = real[i] + 0.35, im = imaginary[i], power = re * re + im * im;
      const phase = x * perColumn + y * perRow + Math.atan2(im, re) / (2 * Math.PI) +
        0.125 * sway[i] + DRAG * ground[i] + drift;
      real[i] = lerp(0.2, duneProfile(phase), power / (power + 0.6));
    }
  }
  return real;
}

/** Sand over worn-down land: high dunes where the song is loud, with smaller ones riding on them. */
export function dunes(land: Field, { tileCells, ruggedness, pitch, seed }: ShapeContext): Field {
  const { data } = weather(land, tileCells / 60, 1, 1);
  const bearing = WIND_SPREAD * (2 * hashUnit(8, subSeed(seed, 8)) - 1);
  const large = duneTrain(land, tileCells, {
    crests: CRESTS,
    bearing,
    drift: pitch,
    seed: subSeed(seed, 9),
  });
  const small = duneTrain(land, tileCells, {
    crests: 3.3 * CRESTS,
    bearing: bearing + 0.6,
    drift: 0,
    seed: subSeed(seed, 10),
  });
  for (let i = 0; i < data.length; i++) {
    const sand = smoothstep(0, 0.08, data[i]) * (0.55 + 0.45 * clamp(2 * data[i]));
    data[i] += sand *
      (0.6 * large[i] + lerp(0.065, 0.13, ruggedness) * small[i] * (1 - 0.85 * large[i]));
  }
  return land;
}
