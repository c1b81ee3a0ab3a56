import type { ByteSource } from "../byte_source.ts";
import { type PcmLayout, pcmTrack } from "../codecs/pcm.ts";
import { checkShape, cutShort, damaged } from "../refusals.ts";
import type { Track, Warn } from "../track.ts";

/**
 * Uncompressed samples that take `claimedBytes`, or the rest of the file when its header does not
 * say. Warns if the file ends first.
 */
export function plainTrack(
  source: ByteSource,
  layout: Omit<PcmLayout, "frames">,
  claimedBytes: number | undefined,
  warn: Warn,
): Track {
  const { format, sampleRate, channels, offset, encoding: { kind, bytes } } = layout;
  checkShape(sampleRate, channels);
  if (!(kind === "float" ? [4, 8] : [1, 2, 3, 4, 5, 6, 7, 8]).includes(bytes)) {
    throw damaged(format, `it claims ${8 * bytes}-bit samples`);
  }
  const present = Math.max(0, Math.min(claimedBytes ?? Infinity, source.size - offset));
  const frames = Math.floor(present / (channels * bytes));
  if (frames > 0 && claimedBytes !== undefined && claimedBytes > present) {
    warn(cutShort(frames / sampleRate, claimedBytes / (channels * bytes * sampleRate)));
  }
  return pcmTrack(source, { ...layout, frames }, warn);
}
