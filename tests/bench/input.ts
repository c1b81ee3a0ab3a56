import { encodeWav } from "../../lib/formats/wav_writer.ts";
import { basename } from "../../lib/io/paths.ts";
import { composeDemo } from "../../lib/synth/demo.ts";
import { succeeds } from "./rows.ts";

const SECONDS = 240;

/** Writes four minutes of 16-bit stereo to `path`, and says what they are. */
export async function writeInput(song: string, path: string): Promise<string> {
  const shape = ["-vn", "-t", `${SECONDS}`, "-ar", "44100", "-ac", "2", "-c:a", "pcm_s16le"];
  if (await succeeds(["ffmpeg", "-stream_loop", "-1", "-i", `file:${song}`, ...shape, path])) {
    return `${basename(song)}, repeated to ${SECONDS} s`;
  }
  const piece = await composeDemo();
  const samples = new Float32Array(SECONDS * piece.sampleRate * piece.channels);
  for (let i = 0; i < samples.length; i++) samples[i] = piece.samples[i % piece.samples.length];
  Deno.writeFileSync(path, encodeWav({ ...piece, samples }));
  return `the demo piece, repeated to ${SECONDS} s (ffmpeg or ${basename(song)} is missing)`;
}
