import { createOpusDecoder, type OpusOptions } from "@audio/decode-opus/core";
import { viewOf } from "../byte_source.ts";
import type { Decoder, Sound } from "./codec.ts";

/** Half a second. RFC 7845 asks for 80 ms, which leaves an audible share of the error. */
const LEAD_FRAMES = 24_000;

function optionsOf(head: Uint8Array): OpusOptions {
  const options = { channels: head[9], outputGain: viewOf(head).getInt16(16, true) };
  return head[18] === 0 ? options : {
    ...options,
    streamCount: head[19],
    coupledStreamCount: head[20],
    channelMappingTable: head.subarray(21, 21 + options.channels),
  };
}

/** Opus at 48 kHz through libopus, from its `OpusHead`. */
export async function opusDecoder(head: Uint8Array): Promise<Decoder> {
  const opus = await createOpusDecoder();
  const options = optionsOf(head);
  opus.configure(options);
  return {
    leadFrames: LEAD_FRAMES,
    restart: () => opus.configure(options),
    decode(packet: Uint8Array): Sound | undefined {
      const { channelData, samplesDecoded } = opus.decodeFrames([packet]);
      if (samplesDecoded === 0) return undefined;
      return { channels: channelData, stride: 1, frames: samplesDecoded };
    },
    close: () => opus.free(),
  };
}
