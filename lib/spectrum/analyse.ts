import type { Recording } from "../audio/recording.ts";
import { DEFAULT_SIZE, type SpectrumOptions } from "../options/land.ts";
import { ignoreProgress, type Progress } from "../progress.ts";

import { DEFAULT_BANDS, spectrogramSpectrum } from "./spectrogram.ts";
import type { Spectrum } from "./spectrum.ts";

/** The vertices, west to east and north to south, that these options give. */
export function gridSize({ method, size, bands }: SpectrumOptions): [number, number] {
  if (size) return [size.x, size.y];
  return [DEFAULT_SIZE, method === "spectrogram" ? bands ?? DEFAULT_BANDS : DEFAULT_SIZE];
}

/**
 * Analyses a recording for one of the three methods.
 *
 * @param startSeconds Where `recording` begins within its song, if the user chose that. The
 * `fourier` method then begins there too, whatever the seed.
 * @throws {EarthtoneError} for digital silence.
 */
export async function analyse(
  recording: Recording,
  options: SpectrumOptions,
  startSeconds: number | undefined = undefined,
  progress: Progress = ignoreProgress,
): Promise<Spectrum> {
  const size = gridSize(options), seed = options.seed ?? 0;
  const [columns, rows] = size;
  const spectrum = await {
    landscape: async () => (await import("./landscape.ts")).landscapeSpectrum(recording, progress),
    fourier: async () =>
      (await import("./fourier.ts")).fourierSpectrum(recording, {
        columns: columns - 1,
        rows: rows - 1,
        seed: startSeconds === undefined ? seed : undefined,
      }, progress),
    spectrogram: () =>
      spectrogramSpectrum(recording, {
        columns,
        bands: options.bands ?? rows,
        scale: options.scale,
      }, progress),
  }[options.method]();
  const { timeline } = spectrum;
  timeline.startSeconds = +(timeline.startSeconds + (startSeconds ?? 0)).toFixed(3);
  return { ...spectrum, size, seed };
}
