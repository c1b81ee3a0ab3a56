import type { Recording } from "../audio/recording.ts";
import type { Progress } from "../progress.ts";
import { LANDSCAPE_BANDS as BANDS, LANDSCAPE_EDGES_HZ, LANDSCAPE_FRAME_SECONDS } from "./bands.ts";
import { FeatureMeter } from "./features.ts";
import { FrameAnalyser } from "./frames.ts";
import { listen, silenceError } from "./listen.ts";
import type { Spectrum } from "./spectrum.ts";
import { timelineOf } from "./timeline.ts";

const COLUMNS = 512;
const HOP_SECONDS = LANDSCAPE_FRAME_SECONDS / 2;
/** Four a column. Past that, neighbours are merged, so that memory stays the same. */
const MAX_SLICES = 2048;
/** A lead-in or tail this far below the mean power (50 dB) is silence, and gets no land. */
const SILENT_POWER = 1e-5;

/** Band powers over time, for a recording whose length is not known until it ends. */
class Slices {
  readonly power = new Float64Array(MAX_SLICES * BANDS);
  framesEach = 1;
  #frames = 0;

  get count(): number {
    return Math.ceil(this.#frames / this.framesEach);
  }

  add(frame: Float64Array): void {
    if (this.#frames === MAX_SLICES * this.framesEach) this.#mergePairs();
    const at = Math.floor(this.#frames++ / this.framesEach) * BANDS;
    for (let band = 0; band < BANDS; band++) this.power[at + band] += frame[band];
  }

  /** The slices from the first sound to the last. */
  sounding(): { first: number; end: number } {
    const totals = new Float64Array(this.count);
    for (let i = 0; i < totals.length * BANDS; i++) totals[Math.floor(i / BANDS)] += this.power[i];
    const mean = totals.reduce((sum, total) => sum + total) / totals.length;
    if (!(mean > 0)) throw silenceError();
    const sounds = (total: number): boolean => total > SILENT_POWER * mean;
    return { first: totals.findIndex(sounds), end: totals.findLastIndex(sounds) + 1 };
  }

  #mergePairs(): void {
    const { power } = this;
    for (let i = 0; i < power.length / 2; i++) {
      const from = 2 * i - i % BANDS;
      power[i] = power[from] + power[from + BANDS];
    }
    power.fill(0, power.length / 2);
    this.framesEach *= 2;
  }
}

/** Averages slices into columns, sharing out those that a column's border cuts. */
function toColumns(power: Float64Array, first: number, end: number): Float64Array {
  const columns = new Float64Array(BANDS * COLUMNS), step = (end - first) / COLUMNS;
  for (let column = 0; column < COLUMNS; column++) {
    const from = first + column * step, to = Math.min(end, from + step);
    for (let slice = Math.floor(from); slice < to; slice++) {
      const share = Math.min(to, slice + 1) - Math.max(from, slice);
      for (let band = 0; band < BANDS; band++) {
        columns[band * COLUMNS + column] += share * power[slice * BANDS + band];
      }
    }
  }
  return columns;
}

/** A frame analyser for the landscape's bands, with a meter that hears every frame. */
export async function bandAnalyser(
  sampleRate: number,
  onFrame: (power: Float64Array) => void = () => {},
): Promise<{ analyser: FrameAnalyser; meter: FeatureMeter }> {
  const meter = new FeatureMeter(HOP_SECONDS);
  const analyser = await FrameAnalyser.create({
    sampleRate,
    frameSeconds: LANDSCAPE_FRAME_SECONDS,
    hopSamples: HOP_SECONDS * sampleRate,
    bandSets: [LANDSCAPE_EDGES_HZ],
    onFrame(power: Float64Array[]): void {
      meter.add(power[0]);
      onFrame(power[0]);
    },
  });
  return { analyser, meter };
}

/** The whole recording as power in 96 bands by 512 columns, relative to its mean. */
export async function landscapeSpectrum(
  recording: Recording,
  progress: Progress,
): Promise<Omit<Spectrum, "size" | "seed">> {
  const slices = new Slices();
  const { analyser, meter } = await bandAnalyser(
    recording.sampleRate,
    (power) => slices.add(power),
  );
  try {
    await listen(recording, (block) => analyser.push(block), progress);
  } finally {
    analyser.finish();
  }

  const { first, end } = slices.sounding();
  const columns = toColumns(slices.power, first, end);
  const loudness = new Float64Array(COLUMNS);
  for (let i = 0; i < columns.length; i++) loudness[i % COLUMNS] += columns[i];
  const mean = loudness.reduce((sum, power) => sum + power) / columns.length;
  const values = new Float32Array(columns.length);
  for (let i = 0; i < values.length; i++) values[i] = columns[i] / mean;

  const sliceSeconds = slices.framesEach * HOP_SECONDS;
  const endSeconds = end < slices.count
    ? end * sliceSeconds
    : analyser.samples / recording.sampleRate;
  return {
    method: "landscape",
    columns: COLUMNS,
    rows: BANDS,
    values,
    features: meter.result(),
    timeline: timelineOf(loudness, first * sliceSeconds, endSeconds - first * sliceSeconds),
  };
}
