import assert from "node:assert/strict";
import { landFromAudio } from "../../mod.ts";
import { testSong, wavBytes } from "../support/audio.ts";
import { correlation } from "../support/land.ts";
import { encode, EVERY_KIND, needsFfmpeg } from "./support.ts";

const RATE = 44100;
const song = testSong(8, RATE);
const wav = wavBytes([song, song], RATE);
const floats = (...channels: Float32Array[]) => wavBytes(channels, RATE, 32);

async function heightsOf(bytes: Uint8Array) {
  return (await landFromAudio(bytes, { size: 65 })).map.samples;
}

const clean = await heightsOf(wav);

async function assertSameLand(name: string, bytes: Uint8Array) {
  const found = correlation(await heightsOf(bytes), clean);
  assert.ok(found > 0.95, `${name}: a likeness of ${found}`);
}

Deno.test("level, DC and the layout of channels do not change the land", async () => {
  const silence = new Float32Array(song.length);
  const cases = {
    "channels that cancel": floats(song, song.map((x) => -x)),
    "one silent channel": floats(silence, song),
    "5.1": floats(song, song, song, silence, song, song),
    "a DC offset": floats(song.map((x) => x + 0.4)),
    "floats over 1": floats(song.map((x) => x * 32768)),
    "a few NaNs": floats(song.map((x, i) => i % 50000 === 0 ? NaN : x)),
    "very quiet": floats(song.map((x) => x * 1e-6)),
  };
  for (const [name, bytes] of Object.entries(cases)) await assertSameLand(name, bytes);
  assert.ok(correlation(await heightsOf(floats(song.toReversed())), clean) < 0.95);
});

Deno.test("nor do the codec and the sample rate", needsFfmpeg, async () => {
  const { mp3, vorbis, opus, m4a } = EVERY_KIND;
  for (const options of [mp3, vorbis, opus, m4a, "-ar 192000 -f wav", "-ar 22050 -f wav"]) {
    await assertSameLand(options, await encode(wav, options));
  }
});

Deno.test("a drum hit, a late start and 8 kHz give land by every method", async () => {
  const late = new Float32Array(68 * 8000);
  late.set(testSong(8, 8000), 60 * 8000);
  const cases = [floats(testSong(0.05, RATE)), wavBytes([late], 8000)];
  for (const bytes of cases) {
    for (const method of ["landscape", "fourier", "spectrogram"] as const) {
      const heights = (await landFromAudio(bytes, { size: 65, method })).map.samples;
      assert.ok(heights.every(Number.isFinite), method);
      assert.ok(new Set(heights).size > 100, `${method} is flat`);
    }
  }
});
