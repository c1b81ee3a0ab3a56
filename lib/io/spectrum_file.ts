import { blaming, EarthtoneError, UsageError } from "../errors.ts";
import { wrongStage } from "../formats/identify.ts";
import { decodeSpectrum, isSpectrum, MAX_SPECTRUM_BYTES } from "../formats/spectrum_bin.ts";
import type { Spectrum } from "../spectrum/spectrum.ts";
import { readChecked } from "./files.ts";
import { displayPath } from "./paths.ts";

/** Reads `spectrum.bin`. Errors name the file. */
export function readSpectrum(path: string): Promise<Spectrum> {
  if (path === "-") throw new UsageError("a spectrum is read from a file, not standard input");
  const name = displayPath(path);
  const bytes = readChecked(path, (head, size) => {
    if (!isSpectrum(head)) {
      const kind = wrongStage(head, name) ?? "make one with the spectrum task";
      throw new EarthtoneError(`not a spectrum: ${kind}`, name);
    }
    if (size > MAX_SPECTRUM_BYTES) {
      throw new EarthtoneError("it is larger than any spectrum that this version writes", name);
    }
  });
  return blaming(name, () => decodeSpectrum(bytes));
}
