/** A run of frames. Without `count` it lasts to the end. */
export interface FrameRange {
  start: number;
  count?: number;
}

/** Sound as one channel, read in blocks, wherever it comes from. */
export interface Recording {
  /** For people: "WAV", "MP3". */
  readonly format: string;
  readonly sampleRate: number;
  /** How many channels the source has; the blocks have one. */
  readonly channels: number;
  /** The exact length, where it is known without decoding. */
  readonly frames: number | undefined;
  /** The length by the header or the bit rate: good enough for a progress bar. */
  readonly estimatedFrames: number | undefined;
  /**
   * The finite samples of a range, which is cut at the end of the sound. A block is valid until the
   * next is asked for. It may be called many times, and gives the same samples each time.
   */
  blocks(range?: FrameRange): AsyncIterable<Float32Array>;
  close(): void;
}

const BLOCK_FRAMES = 1 << 16;

/** Wraps mono samples that are in memory already. */
export function recordingOf(samples: Float32Array, sampleRate: number): Recording {
  return {
    format: "samples",
    sampleRate,
    channels: 1,
    frames: samples.length,
    estimatedFrames: samples.length,
    async *blocks({ start, count = Infinity } = { start: 0 }): AsyncIterable<Float32Array> {
      const end = Math.min(samples.length, start + count);
      for (let at = start; at < end; at += BLOCK_FRAMES) {
        const block = samples.subarray(at, Math.min(end, at + BLOCK_FRAMES));
        yield block.every(Number.isFinite) ? block : block.map((x) => Number.isFinite(x) ? x : 0);
      }
    },
    close(): void {},
  };
}
