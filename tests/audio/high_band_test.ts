import assert from "node:assert/strict";
import { openAudioBytes } from "../../lib/audio/open.ts";
import { SEGMENT_FRAMES } from "../../lib/audio/segment.ts";
import { samplesOf, sine, wavBytes } from "../support/audio.ts";
import { assertSame, bytesOf, encode, ffmpegMean, needsFfmpeg, read } from "./support.ts";

/** A fill element of two bytes that holds an empty high band, and then the packet's end. */
const HIGH_BAND_AND_END = "110" + "0010" + "1101" + "0".repeat(12) + "111";

/** ffmpeg encodes no HE-AAC, so each frame of plain AAC gets an unannounced high band here. */
function withHighBand(adts: Uint8Array) {
  const frames = [];
  for (let at = 0, size; at < adts.length; at += size) {
    size = (adts[at + 3] & 3) << 11 | adts[at + 4] << 3 | adts[at + 5] >> 5;
    const plain = Array.from(adts.subarray(at, at + size), (x) => x.toString(2).padStart(8, "0"));
    const bits = plain.join("");
    const body = bits.slice(43, bits.lastIndexOf("111")) + HIGH_BAND_AND_END;
    const length = Math.ceil((43 + body.length) / 8).toString(2).padStart(13, "0");
    const bytes = (bits.slice(0, 30) + length + body).match(/.{1,8}/g)!;
    frames.push(bytes.map((byte) => parseInt(byte.padEnd(8, "0"), 2)));
  }
  return bytesOf(...frames);
}

Deno.test("HE-AAC is read at twice the rate that its header gives", needsFfmpeg, async () => {
  // Tones well inside the low band: on broad sound the two decoders differ by about 1%.
  const tones = wavBytes([sine(997, 7, 22050), sine(3121, 7, 22050)], 22050);
  const plain = await encode(tones, "-aac_coder fast -aac_pns 0 -f adts");
  const bytes = withHighBand(plain);
  const { samples, sampleRate, warnings } = await read(bytes);
  assert.deepEqual([sampleRate, warnings], [44100, []]);
  const reference = await ffmpegMean(bytes, 2);
  // The first packet is priming, and lingers in the filter bank during the second.
  assertSame(samples.subarray(4096), reference.subarray(4096), 1e-3);

  const recording = await openAudioBytes(bytes);
  const start = SEGMENT_FRAMES + 5;
  assertSame(await samplesOf(recording, { start }), samples.subarray(start));
  recording.close();
});
