import { encodeWav } from "../formats/wav_writer.ts";
import { composeDemo } from "../synth/demo.ts";

/** The piece that `demo` builds its terrain from, as a WAV file's bytes. */
export async function demoPiece(): Promise<Uint8Array> {
  return encodeWav(await composeDemo());
}
