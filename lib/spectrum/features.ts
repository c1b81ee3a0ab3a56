import { clamp } from "../math/scalar.ts";
import { LANDSCAPE_EDGES_HZ } from "./bands.ts";

/** What a sound is like. Each is a ratio, so gain does not move it. */
export interface SoundFeatures {
  /** The centre of the spectrum, weighted by amplitude on a pitch scale. */
  brightnessHz: number;
  /** From its quiet stretches (10th percentile) to its loud ones (95th), silence left out. */
  dynamicRangeDb: number;
  /** 0 for pure tones, near 1 for noise or a mix so dense that no partial stands out. */
  noisiness: number;
  /** The share of the sound that is new in each frame: 0 when sustained, 0.3 or so for drums. */
  attack: number;
}

/** Features stop where an 8 kHz recording does, so that no usual sample rate moves them. */
const BANDS = LANDSCAPE_EDGES_HZ.findIndex((hz) => hz > 3600) - 1;
/** Below this, bands are narrower than a frame can resolve, and neighbours always agree. */
const FIRST_RESOLVED_BAND = LANDSCAPE_EDGES_HZ.findIndex((hz) => hz > 400);
/** The momentary window of loudness meters. */
const LOUDNESS_SECONDS = 0.4;
/** Stretches this far below the loud ones (40 dB) are gaps, not quiet music. */
const GAP_POWER = 1e-4;

/** Measures `SoundFeatures` from the landscape's band powers, frame by frame. */
export class FeatureMeter {
  readonly #amplitude = new Float64Array(BANDS);
  readonly #stretches: number[] = [];
  readonly #framesPerStretch: number;
  #frames = 0;
  #total = 0;
  #bandMoment = 0;
  #rise = 0;
  #resolved = 0;
  #shared = 0;

  constructor(hopSeconds: number) {
    this.#framesPerStretch = Math.max(1, Math.round(LOUDNESS_SECONDS / hopSeconds));
  }

  add(power: Float64Array): void {
    const amplitude = this.#amplitude;
    let total = 0, moment = 0, rise = 0, loudness = 0, resolved = 0, shared = 0;
    for (let band = 0; band < BANDS; band++) {
      const now = Math.sqrt(power[band]);
      rise += Math.max(0, now - amplitude[band]);
      amplitude[band] = now;
      total += now;
      moment += now * (band + 0.5);
      loudness += power[band];
    }
    for (let band = FIRST_RESOLVED_BAND; band < BANDS - 1; band++) {
      // A partial on a border fills two bands, so only a run of three counts as noise.
      shared += Math.min(amplitude[band - 1], amplitude[band], amplitude[band + 1]);
      resolved += amplitude[band];
    }
    this.#total += total;
    this.#bandMoment += moment;
    if (this.#frames > 0) this.#rise += rise;
    this.#resolved += resolved;
    this.#shared += shared;
    if (this.#frames++ % this.#framesPerStretch === 0) this.#stretches.push(0);
    this.#stretches[this.#stretches.length - 1] += loudness;
  }

  result(): SoundFeatures {
    const total = this.#total || 1;
    const bandRatio = LANDSCAPE_EDGES_HZ[1] / LANDSCAPE_EDGES_HZ[0];
    // A bass note leaves only rounding noise in the resolved bands, which must not count.
    const noisiness = this.#shared / Math.max(this.#resolved, 0.05 * total);
    return {
      brightnessHz: Math.round(LANDSCAPE_EDGES_HZ[0] * bandRatio ** (this.#bandMoment / total)),
      dynamicRangeDb: +this.#dynamicRangeDb().toFixed(1),
      noisiness: +clamp(noisiness).toFixed(3),
      attack: +(this.#rise / total).toFixed(3),
    };
  }

  #dynamicRangeDb(): number {
    const whole = Math.max(1, Math.floor(this.#frames / this.#framesPerStretch));
    const sorted = Float64Array.from(this.#stretches.slice(0, whole)).sort();
    const sounding = sorted.filter((power) => power > GAP_POWER * sorted[sorted.length - 1]);
    const at = (share: number): number => sounding[Math.round(share * (sounding.length - 1))];
    return sounding.length > 0 ? 10 * Math.log10(at(0.95) / at(0.1)) : 0;
  }
}
