import { encodeWav } from "../formats/wav_writer.ts";
import type { SonifyOptions } from "../options/synth.ts";
import { sonify } from "../synth/sonify.ts";
import type { Heightmap } from "../terrain/heightmap.ts";

/** A terrain's ambience as the bytes of a WAV file that is marked to loop. */
export async function ambienceWav(
  map: Heightmap,
  options?: Partial<SonifyOptions>,
): Promise<Uint8Array> {
  return encodeWav(await sonify(map, options));
}
