import type { Recording } from "../../lib/audio/recording.ts";
import { randomStream } from "../../lib/math/random.ts";

/** A plain WAV file: integers of 8, 16 or 24 bits, or floats for 32. */
export function wavBytes(channels: Float32Array[], rate: number, bits = 16) {
  const [frames, width] = [channels[0].length, bits / 8];
  const size = frames * channels.length * width;
  const bytes = new Uint8Array(44 + size + size % 2);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode("RIFF....WAVEfmt ....................data"));
  view.setUint32(4, bytes.length - 8, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, bits === 32 ? 3 : 1, true);
  view.setUint16(22, channels.length, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, rate * channels.length * width, true);
  view.setUint16(32, channels.length * width, true);
  view.setUint16(34, bits, true);
  view.setUint32(40, size, true);
  const full = 2 ** (bits - 1);
  channels.forEach((samples, channel) => {
    for (let i = 0, at = 44 + channel * width; i < frames; i++, at += channels.length * width) {
      if (bits === 32) {
        view.setFloat32(at, samples[i], true);
        continue;
      }
      const value = Math.max(-full, Math.min(full - 1, Math.round(samples[i] * full)));
      if (bits === 8) bytes[at] = value + 128;
      else for (let byte = 0; byte < width; byte++) bytes[at + byte] = value >> 8 * byte;
    }
  });
  return bytes;
}

export function sine(hz: number, seconds: number, rate: number, amplitude = 0.5) {
  const samples = new Float32Array(Math.round(seconds * rate));
  for (let i = 0; i < samples.length; i++) {
    samples[i] = amplitude * Math.sin(2 * Math.PI * hz * i / rate);
  }
  return samples;
}

/** Plucked notes over a bass and a noisy beat: quiet at the start, loud in the middle. */
export function testSong(seconds: number, rate: number, seed = 0) {
  const samples = new Float32Array(Math.round(seconds * rate));
  const random = randomStream(seed);
  const beatFrames = Math.round(rate * (0.2 + 0.1 * random()));
  const pitch = (lowestHz: number, octaves: number) =>
    lowestHz * 2 ** (Math.floor(random() * octaves * 5) / 5);
  for (let from = 0; from < samples.length; from += beatFrames) {
    const to = Math.min(samples.length, from + beatFrames);
    const level = 0.02 + 0.2 * Math.sin(Math.PI * (from + to) / 2 / samples.length) ** 4;
    for (const hz of [pitch(55, 1), pitch(220, 2), pitch(660, 2)]) {
      // A damped resonator: one multiply-add a sample instead of a sine.
      const [angle, decay] = [2 * Math.PI * hz / rate, Math.exp(-4 / beatFrames)];
      const feedback = 2 * decay * Math.cos(angle);
      for (let i = from, last = 0, older = -level * Math.sin(angle); i < to; i++) {
        const value = feedback * last - decay * decay * older;
        samples[i] += value;
        older = last;
        last = value;
      }
    }
    for (let i = from, hit = level; i < to; i++, hit *= 1 - 12 / beatFrames) {
      samples[i] += hit * (random() - 0.5);
    }
  }
  return samples;
}

/** Every sample of a recording, or of a range of it. */
export async function samplesOf(recording: Recording, range?: { start: number; count?: number }) {
  const blocks = [];
  for await (const block of recording.blocks(range)) blocks.push(block.slice());
  const samples = new Float32Array(blocks.reduce((sum, block) => sum + block.length, 0));
  blocks.reduce((at, block) => (samples.set(block, at), at + block.length), 0);
  return samples;
}
