import { blaming, EarthtoneError, UsageError } from "../errors.ts";
import { HEAD_BYTES, wrongStage } from "../formats/identify.ts";
import { decodeSpectrum, isSpectrum, MAX_SPECTRUM_BYTES } from "../formats/spectrum_bin.ts";
import type { Spectrum } from "../spectrum/spectrum.ts";
import { onFile } from "./files.ts";
import { displayPath } from "./paths.ts";

/** Reads `spectrum.bin`. Its start is read first, so that a long recording is not loaded. */
export function readSpectrum(path: string): Promise<Spectrum> {
  if (path === "-") throw new UsageError("a spectrum is read from a file, not standard input");
  const name = displayPath(path);
  const bytes = onFile("read", path, () => {
    using file = Deno.openSync(path);
    const buffer = new Uint8Array(HEAD_BYTES);
    const head = buffer.subarray(0, file.readSync(buffer) ?? 0);
    if (head.length === 0) throw new EarthtoneError("the file is empty", name);
    if (!isSpectrum(head)) {
      const kind = wrongStage(head, name) ?? "make one with the spectrum task";
      throw new EarthtoneError(`not a spectrum: ${kind}`, name);
    }
    if (file.statSync().size > MAX_SPECTRUM_BYTES) {
      throw new EarthtoneError("it is larger than any spectrum that this version writes", name);
    }
    return Deno.readFileSync(path);
  });
  return blaming(name, () => decodeSpectrum(bytes));
}
