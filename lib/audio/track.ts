/** In place of a channel's index: the mean of them all. */
export const MEAN = -1;

/** Takes a line about something odd in the input. */
export type Warn = (message: string) => void;

/** Consecutive frames, valid until the next run is asked for. */
export interface Run {
  /** The index of its first frame. */
  start: number;
  /** One channel, or the `MEAN`: finite samples, valid until the next call. */
  mono(channel: number): Float32Array;
}

/** What a format's reader gives: the sound before its channels are mixed. */
export interface Track {
  format: string;
  sampleRate: number;
  channels: number;
  frames: number | undefined;
  estimatedFrames: number | undefined;
  /**
   * Gapless runs that cover the frames from `start` up to `end`, as far as the sound goes. They may
   * begin earlier and go on longer. With `only`, no other channel will be asked of them.
   */
  runs(start: number, end: number, only?: number): Iterable<Run> | AsyncIterable<Run>;
  close?(): void;
}

/** Writes one channel of interleaved samples, or their mean, times `scale`, to all of `out`. */
export function mixInterleaved(
  samples: Float32Array | Int16Array | Int32Array,
  channels: number,
  channel: number,
  scale: number,
  out: Float32Array,
): Float32Array {
  if (channel !== MEAN || channels === 1) {
    const first = Math.min(Math.max(channel, 0), channels - 1);
    for (let i = 0; i < out.length; i++) out[i] = samples[i * channels + first] * scale;
  } else if (channels === 2) {
    const half = scale / 2;
    for (let i = 0; i < out.length; i++) out[i] = (samples[2 * i] + samples[2 * i + 1]) * half;
  } else {
    for (let i = 0, at = 0; i < out.length; i++) {
      let sum = 0;
      for (let c = 0; c < channels; c++) sum += samples[at++];
      out[i] = sum * scale / channels;
    }
  }
  return out;
}
