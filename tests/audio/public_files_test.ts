import assert from "node:assert/strict";
import { memorySource } from "../../lib/audio/byte_source.ts";
import { openTrack } from "../../lib/audio/open.ts";
import { NeedsFfmpegError } from "../../lib/audio/refusals.ts";
import { openRecording } from "../../lib/io/audio_file.ts";
import { join } from "../../lib/io/paths.ts";
import { samplesOf } from "../support/audio.ts";
import { lacks, lacksShared, SHARED } from "../support/run.ts";

const FOLDER = join(SHARED, "audio", "formats");
const LOSSY = /^(aac|mp3|vorbis|opus|speex|wma)/;
const THROUGH_FFMPEG = /\.(webm|spx|wma|wv)$/;

/** Frames and peak where the index's reference refuses a file or misreads it. */
const CORRECTED: Record<string, [number, number]> = {
  // As their little-endian twins in the index.
  "test-44100Hz-2ch-32bit-float-be.wav": [441, 0.799998],
  "test-44100Hz-be-1ch-4bytes.wav": [4410, 0.704996],
  "test-8000Hz-be-3ch-5S-24bit.wav": [5, 1],
  "test-8000Hz-le-3ch-5S-36bit.wav": [5, 1],
  "test-8000Hz-le-3ch-5S-45bit.wav": [5, 1],
  "test-8000Hz-le-3ch-5S-53bit.wav": [5, 1],
  "RIFX-16bit-mono.wav": [48000, 0.608368],
  // Their slots hold -96, 23052, 8388607 and -8360672.
  "pcmwaveformat-24bit-4byte-48kHz-stereo.wav": [2, 1],
  "waveformatextensible-24bit-4byte-48kHz-stereo.wav": [2, 1],
};

/** The peak of all channels, which the mono samples do not show. */
async function peakOf(path: string) {
  const track = await openTrack(memorySource(Deno.readFileSync(path)), () => {});
  let peak = 0;
  for (let channel = 0; channel < track.channels; channel++) {
    for await (const run of track.runs(0, Infinity, channel)) {
      peak = run.mono(channel).reduce((most, x) => Math.max(most, Math.abs(x)), peak);
    }
  }
  track.close?.();
  return peak;
}

Deno.test("every public test file has the frames and peak of its index", {
  ignore: lacksShared || lacks("ffmpeg"),
}, async (t) => {
  const rows = Deno.readTextFileSync(join(FOLDER, "INDEX.tsv")).trim().split("\n").slice(1);
  assert.ok(rows.length > 100);
  for (const [name, , , codec, rate, channels, ...listed] of rows.map((row) => row.split("\t"))) {
    const path = join(FOLDER, name);
    const [frames, peak] = CORRECTED[name.split("/")[1]] ?? listed.map(Number);
    await t.step(name, async () => {
      if (frames === 0) return await assert.rejects(openRecording(path, () => {}), /no samples/);
      const recording = await openRecording(path, () => {});
      const { length } = await samplesOf(recording);
      recording.close();
      if (rate) assert.deepEqual([recording.sampleRate, recording.channels], [+rate, +channels]);
      const isLossy = LOSSY.test(codec);
      assert.ok(Math.abs(length - frames) <= (isLossy ? 1152 : 0), `${length} frames`);
      if (THROUGH_FFMPEG.test(name)) return await assert.rejects(peakOf(path), NeedsFfmpegError);
      const found = await peakOf(path);
      const tolerance = isLossy ? 0.02 * peak + 1e-5 : 1e-5 * peak;
      assert.ok(Math.abs(found - peak) <= tolerance, `a peak of ${found}, not ${peak}`);
    });
  }
});
