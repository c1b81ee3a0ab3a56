import { decoder } from "@audio/decode-vorbis";
import type { Decoder, Sound } from "./codec.ts";

/** The packet decoder beneath the package's Ogg reader, in the pinned version. */
interface LibVorbis {
  sendSetupHeader(header: Uint8Array): void;
  initDsp(): void;
  decodePackets(
    packets: Uint8Array[],
  ): { channelData: Float32Array[]; samplesDecoded: number; errors: unknown[] };
}

/** The longest block, which is more than one packet gives. */
const LEAD_FRAMES = 8192;

/** Vorbis through libvorbis, from its identification and setup headers. */
export async function vorbisDecoder(headers: Uint8Array[]): Promise<Decoder> {
  const vorbis = (await decoder() as unknown as { _decoder: LibVorbis })._decoder;
  for (const header of headers) vorbis.sendSetupHeader(header);
  vorbis.initDsp();
  return {
    leadFrames: LEAD_FRAMES,
    // A packet overlaps the one before it and depends on nothing else, so nothing need be undone.
    restart(): void {},
    decode(packet: Uint8Array): Sound | undefined {
      const { channelData, samplesDecoded, errors } = vorbis.decodePackets([packet]);
      if (errors.length > 0) return undefined;
      return { channels: channelData, stride: 1, frames: samplesDecoded };
    },
    // The memory is this decoder's own, and is collected with it.
    close(): void {},
  };
}
