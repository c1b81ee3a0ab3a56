import assert from "node:assert/strict";
import { openAudioBytes } from "../../lib/audio/open.ts";
import { concatenate } from "../../lib/formats/concatenate.ts";
import { samplesOf, testSong, wavBytes } from "../support/audio.ts";
import { lacks, run, succeeds } from "../support/run.ts";

export const needsFfmpeg = { ignore: lacks("ffmpeg") };

/** Channels that have much in common, as those of real music do. */
export function songChannels(seconds: number, rate = 44100, count = 2) {
  const common = testSong(seconds, rate);
  return Array.from(
    { length: count },
    (_, channel) => testSong(seconds, rate, channel + 1).map((x, i) => 0.4 * x + common[i]),
  );
}

export function songWav(seconds: number, rate = 44100, channels = 2, bits = 16) {
  return wavBytes(songChannels(seconds, rate, channels), rate, bits);
}

export function meanOf(channels: Float32Array[]) {
  return channels[0].map((_, i) => channels.reduce((sum, c) => sum + c[i], 0) / channels.length);
}

async function withFile<T>(body: (path: string) => Promise<T>) {
  const path = Deno.makeTempFileSync();
  try {
    return await body(path);
  } finally {
    Deno.removeSync(path);
  }
}

/** Converts with ffmpeg, into a file so that it can finish the header. `options` end in `-f X`. */
export function encode(wav: Uint8Array, options: string) {
  return withFile(async (path) => {
    const args = ["-v", "error", "-y", "-i", "-", ...options.split(" "), path];
    await succeeds(run("ffmpeg", args, { stdin: wav }));
    return Deno.readFileSync(path);
  });
}

/** The mean of the channels that ffmpeg decodes. */
export function ffmpegMean(bytes: Uint8Array, channels: number, decoder: string[] = []) {
  return withFile(async (path) => {
    Deno.writeFileSync(path, bytes);
    const args = ["-v", "error", ...decoder, "-i", path, "-f", "f32le", "-"];
    const all = new Float32Array((await succeeds(run("ffmpeg", args))).bytes.slice().buffer);
    return new Float32Array(all.length / channels).map((_, i) => {
      let sum = 0;
      for (let c = 0; c < channels; c++) sum += all[i * channels + c];
      return sum / channels;
    });
  });
}

/** All of a file's samples, what it says of itself, and its warnings. */
export async function read(bytes: Uint8Array) {
  const warnings: string[] = [];
  const recording = await openAudioBytes(bytes, (message) => warnings.push(message));
  try {
    const samples = await samplesOf(recording);
    assert.equal(samples.length, recording.frames);
    return { ...recording, samples, warnings };
  } finally {
    recording.close();
  }
}

export function refused(bytes: Uint8Array, message: RegExp) {
  return assert.rejects(read(bytes), (error: Error) => {
    assert.match(error.message, message);
    return /^(Earthtone|NotAudio|NeedsFfmpeg)Error$/.test(error.name);
  });
}

/** Compares as far as the shorter goes. */
export function largestDifference(a: Float32Array, b: Float32Array) {
  let largest = 0;
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    largest = Math.max(largest, Math.abs(a[i] - b[i]));
  }
  return largest;
}

export function assertSame(actual: Float32Array, expected: Float32Array, tolerance = 0) {
  assert.equal(actual.length, expected.length);
  const difference = largestDifference(actual, expected);
  assert.ok(difference <= tolerance, `samples differ by ${difference}`);
}

/** Joins text (one byte a character) and bytes. */
export function bytesOf(...parts: (string | ArrayLike<number>)[]) {
  return concatenate(
    parts.map((part) => typeof part === "string" ? [...part].map((c) => c.charCodeAt(0)) : part),
  );
}

export const le32 = (value: number) => [0, 8, 16, 24].map((shift) => value >>> shift & 255);
export const be32 = (value: number) => le32(value).reverse();

export function find(bytes: Uint8Array, text: string) {
  const at = new TextDecoder("latin1").decode(bytes).indexOf(text);
  assert.ok(at >= 0, `no ${text}`);
  return at;
}

/** A copy with other bytes at one place. */
export function patched(bytes: Uint8Array, at: number, patch: string | ArrayLike<number>) {
  const copy = bytes.slice();
  copy.set(bytesOf(patch), at);
  return copy;
}

export function id3Tag(body: Uint8Array) {
  return bytesOf("ID3\x03\0\0", [21, 14, 7, 0].map((shift) => body.length >> shift & 127), body);
}

/** One of each built-in container and codec, as options for `encode`. */
export const EVERY_KIND = {
  wav: "-f wav",
  "IMA WAV": "-c:a adpcm_ima_wav -f wav",
  "MS WAV": "-c:a adpcm_ms -f wav",
  aiff: "-f aiff",
  "IMA AIFF": "-c:a adpcm_ima_qt -f aiff",
  caf: "-f caf",
  au: "-f au",
  flac: "-f flac",
  mp3: "-f mp3",
  vorbis: "-c:a libvorbis -page_duration 50000 -f ogg",
  opus: "-c:a libopus -page_duration 50000 -f ogg",
  "Ogg FLAC": "-c:a flac -page_duration 50000 -f ogg",
  adts: "-aac_coder fast -f adts",
  m4a: "-aac_coder fast -movflags faststart -f ipod",
  fragments: "-aac_coder fast -movflags empty_moov -frag_duration 100000 -f mp4",
  alac: "-c:a alac -movflags faststart -f ipod",
};
