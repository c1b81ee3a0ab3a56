import assert from "node:assert/strict";
import { openAudioBytes } from "../../lib/audio/open.ts";
import { samplesOf, testSong, wavBytes } from "../support/audio.ts";
import {
  assertSame,
  encode,
  EVERY_KIND,
  meanOf,
  needsFfmpeg,
  read,
  songChannels,
} from "./support.ts";

const RATE = 44100;
const song = testSong(1, RATE);
const inverse = (samples: Float32Array) => samples.map((x) => -x);
const floats = (channels: Float32Array[]) => wavBytes(channels, RATE, 32);
const CANCELS = "its channels cancel when averaged, so only channel 1 is used";

Deno.test("mono is the plain mean, however the channels differ", async () => {
  const cases = {
    "5.1": songChannels(1, RATE, 6),
    "one silent channel": [song, new Float32Array(song.length)],
    "unrelated channels": [song, testSong(1, RATE, 9)],
    "opposite DC offsets": [song.map((x) => x + 0.5), song.map((x) => x - 0.5)],
    "very quiet": songChannels(1).map((channel) => channel.map((x) => x * 1e-6)),
  };
  for (const [name, channels] of Object.entries(cases)) {
    const { samples, warnings } = await read(floats(channels));
    assertSame(samples, meanOf(channels), 1e-7);
    assert.deepEqual(warnings, [], name);
  }
});

Deno.test("of channels that cancel, one is used, and that is said", async () => {
  const late = new Float32Array(31 * RATE);
  late.set(song, 30 * RATE);
  const [quiet, hit] = [song.map((x) => x * 1e-5), song.subarray(0, 0.05 * RATE)];
  for (const left of [song, late, quiet, hit]) {
    const { samples, warnings } = await read(floats([left, inverse(left)]));
    assertSame(samples, left);
    assert.deepEqual(warnings, [CANCELS]);
  }
});

Deno.test("the choice does not depend on the range that is read", async () => {
  const left = testSong(20, RATE);
  const right = left.map((x, i) => i < RATE ? x : -x);
  const recording = await openAudioBytes(floats([left, right]));
  const whole = await samplesOf(recording);
  for (const start of [0, 10 * RATE]) {
    const part = await samplesOf(recording, { start, count: RATE / 2 });
    assertSame(part, whole.subarray(start, start + RATE / 2));
  }
});

Deno.test("the choice is the same in every format", needsFfmpeg, async () => {
  const wav = wavBytes([song, inverse(song)], RATE);
  for (const kind of ["flac", "mp3", "vorbis", "opus", "m4a", "alac"] as const) {
    const { samples, warnings } = await read(await encode(wav, EVERY_KIND[kind]));
    assert.deepEqual(warnings, [CANCELS], kind);
    assert.ok(samples.some((x) => x > 0.1), kind);
  }
});
