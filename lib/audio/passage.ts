import { EarthtoneError } from "../errors.ts";
import type { PassageOptions } from "../options/land.ts";
import type { Recording } from "./recording.ts";
import { clockText } from "./refusals.ts";

async function countFrames(recording: Recording): Promise<number> {
  let frames = 0;
  for await (const block of recording.blocks()) frames += block.length;
  return frames;
}

/**
 * A view of a recording whose frame 0 is the passage's start. Closing it closes the recording.
 *
 * @throws {EarthtoneError} for a start past the end: at once where the length is known, and
 * otherwise from `blocks`.
 */
export function passageOf(
  recording: Recording,
  { start = 0, duration = Infinity }: Partial<PassageOptions>,
): Recording {
  if (start === 0 && duration === Infinity) return recording;
  const { format, sampleRate, channels, frames, estimatedFrames } = recording;
  const first = Math.round(start * sampleRate);
  const length = Math.max(1, Math.round(duration * sampleRate));
  const within = (total: number | undefined): number | undefined =>
    total === undefined ? undefined : Math.max(0, Math.min(length, total - first));
  const pastTheEnd = (total: number): EarthtoneError =>
    new EarthtoneError(
      `the start, ${clockText(start)}, is past the end: it lasts ${clockText(total / sampleRate)}`,
    );
  if (frames !== undefined && first >= frames) throw pastTheEnd(frames);
  return {
    format,
    sampleRate,
    channels,
    frames: within(frames),
    estimatedFrames: within(estimatedFrames) || (length < Infinity ? length : undefined),
    async *blocks({ start, count = Infinity } = { start: 0 }): AsyncIterable<Float32Array> {
      count = Math.min(count, length - start);
      if (count <= 0) return;
      let empty = true;
      for await (const block of recording.blocks({ start: first + start, count })) {
        empty = false;
        yield block;
      }
      if (empty && start === 0) throw pastTheEnd(await countFrames(recording));
    },
    close: () => recording.close(),
  };
}
