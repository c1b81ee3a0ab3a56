import { hzToKey } from "../math/pitch.ts";
import { clamp } from "../math/scalar.ts";
import { type Sound, type SoundStream, streamOf } from "../synth/sound.ts";
import { concatenate } from "./concatenate.ts";

const PCM = 1;
export const SAMPLE_BYTES = 2;
const FULL_SCALE = 32767;
const MIDDLE_C = 60;

/** Four-letter codes and 32-bit little-endian numbers, in a row. */
function words(...fields: (string | number)[]): Uint8Array {
  const bytes = new Uint8Array(4 * fields.length);
  const view = new DataView(bytes.buffer);
  fields.forEach((field, i) => {
    if (typeof field === "string") bytes.set(new TextEncoder().encode(field), 4 * i);
    else view.setUint32(4 * i, field, true);
  });
  return bytes;
}

/** The `smpl` chunk: the root note, and one endless forward loop over every frame. */
function samplerChunk({ sampleRate, rootHz, frames }: SoundStream): Uint8Array {
  const cents = Math.round(100 * clamp(rootHz ? hzToKey(rootHz) : MIDDLE_C, 0, 127));
  const [
    maker,
    product,
    smpteFormat,
    smpteOffset,
    extraBytes,
    loopId,
    forward,
    first,
    fraction,
    endless,
  ] = Array(10).fill(0);
  const [key, keyFraction] = [Math.floor(cents / 100), cents % 100 / 100 * 2 ** 32];
  const sampler = [
    maker,
    product,
    Math.round(1e9 / sampleRate),
    key,
    keyFraction,
    smpteFormat,
    smpteOffset,
  ];
  // The loop's end is its last frame, not the one after.
  const body = [...sampler, 1, extraBytes, loopId, forward, first, frames - 1, fraction, endless];
  return words("smpl", 4 * body.length, ...body);
}

function toPcm(samples: Float32Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(SAMPLE_BYTES * samples.length));
  for (let i = 0; i < samples.length; i++) {
    view.setInt16(SAMPLE_BYTES * i, Math.floor(FULL_SCALE * clamp(samples[i], -1, 1) + 0.5), true);
  }
  return new Uint8Array(view.buffer);
}

/** A 16-bit WAV in pieces. */
export function* wavPieces(stream: SoundStream): Generator<Uint8Array> {
  const { sampleRate, channels, frames, blocks } = stream;
  const frameBytes = channels * SAMPLE_BYTES;
  const halves = (low: number, high: number): number => low | high << 16;
  const layout = [
    halves(PCM, channels),
    sampleRate,
    sampleRate * frameBytes,
    halves(frameBytes, 8 * SAMPLE_BYTES),
  ];
  const head = words("WAVE", "fmt ", 4 * layout.length, ...layout, "data", frames * frameBytes);
  const tail = stream.loops ? samplerChunk(stream) : new Uint8Array();
  yield words("RIFF", head.length + frames * frameBytes + tail.length);
  yield head;
  for (const block of blocks) yield toPcm(block);
  yield tail;
}

/** A 16-bit WAV. A sound that loops gets a marker that samplers and game engines read. */
export function encodeWav(sound: Sound): Uint8Array {
  return concatenate([...wavPieces(streamOf(sound))]);
}
