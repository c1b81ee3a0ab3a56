import { bytesAt } from "../audio/byte_source.ts";
import { channelOf } from "../audio/downmix.ts";
import { FLOAT32, pcmTrack } from "../audio/codecs/pcm.ts";
import type { Recording } from "../audio/recording.ts";
import { checkLength, cutShort } from "../audio/refusals.ts";
import { MEAN, type Warn } from "../audio/track.ts";
import { EarthtoneError, UsageError } from "../errors.ts";
import { HEAD_BYTES, identify, wrongStage } from "../formats/identify.ts";
import { naming, openFile, recordingInFile } from "./audio_source.ts";
import { statIfPresent } from "./files.ts";
import type { Outputs } from "./outputs.ts";
import { basename, displayPath } from "./paths.ts";

const SIDECAR_VERSION = 1;
const MAX_SIDECAR_BYTES = 1 << 16;

/** What raw samples cannot say of themselves. */
export interface MonoInfo {
  sampleRate: number;
  /** Where the first sample lies in the recording that it came from. */
  startSeconds: number;
}

/** Writes `mono.f32` block by block; `finish` adds its sidecar. */
export interface MonoWriter {
  write(block: Float32Array): void;
  finish(info: MonoInfo): void;
}

export function sidecarPath(path: string): string {
  return `${path}.json`;
}

function parseSidecar(text: string): MonoInfo & { frames?: number } {
  let fields: Record<string, unknown>;
  try {
    fields = { ...JSON.parse(text) };
  } catch {
    throw new EarthtoneError("it is not valid JSON; run decode again");
  }
  const { version = SIDECAR_VERSION, sampleRate, startSeconds = 0, frames } = fields;
  if (typeof version === "number" && version > SIDECAR_VERSION) {
    throw new EarthtoneError(`it is of version ${version}, which needs a newer Earthtone`);
  }
  if (version !== SIDECAR_VERSION) throw new EarthtoneError("its version is not valid");
  if (typeof sampleRate !== "number") throw new EarthtoneError("it gives no sampleRate");
  if (typeof startSeconds !== "number" || !(startSeconds >= 0 && startSeconds < Infinity)) {
    throw new EarthtoneError("its startSeconds is not a time");
  }
  return { sampleRate, startSeconds, frames: typeof frames === "number" ? frames : undefined };
}

function readSidecar(path: string): ReturnType<typeof parseSidecar> | undefined {
  if (!statIfPresent(path)) return undefined;
  const source = openFile(path);
  try {
    return parseSidecar(new TextDecoder().decode(bytesAt(source, 0, MAX_SIDECAR_BYTES)));
  } catch (error) {
    throw naming(path, error);
  } finally {
    source.close();
  }
}

/**
 * Opens raw little-endian float32 samples. `rate` stands in for the sidecar, or overrides its rate.
 * The caller closes the recording.
 */
export function openMono(
  path: string,
  rate: number | undefined,
  warn: Warn = () => {},
): { recording: Recording; startSeconds: number } {
  if (path === "-") throw new UsageError("raw samples are read from a file, not standard input");
  const source = openFile(path);
  try {
    const head = bytesAt(source, 0, HEAD_BYTES);
    if ((identify(head, path) ?? "mono") !== "mono") {
      throw new EarthtoneError(`not raw samples: ${wrongStage(head, path)}`);
    }
    const sidecar = readSidecar(sidecarPath(path));
    const sampleRate = rate ?? sidecar?.sampleRate;
    if (sampleRate === undefined) {
      const missing = basename(sidecarPath(path));
      throw new UsageError(
        `give its sample rate with --rate, as there is no ${missing}`,
        displayPath(path),
      );
    }
    const frames = Math.floor(source.size / FLOAT32.bytes);
    if (frames === 0) throw new EarthtoneError("it holds no samples");
    const layout = { format: "raw float32", sampleRate, channels: 1, offset: 0, frames };
    const track = pcmTrack(source, { ...layout, encoding: FLOAT32 }, () => {});
    checkLength(frames, sampleRate);
    if (source.size % FLOAT32.bytes !== 0 || frames < (sidecar?.frames ?? 0)) {
      warn(`${displayPath(path)}: ${cutShort(frames / sampleRate)}`);
    }
    const recording = recordingInFile(channelOf(track, MEAN), source, path);
    return { recording, startSeconds: sidecar?.startSeconds ?? 0 };
  } catch (error) {
    source.close();
    throw naming(path, error);
  }
}

/** Starts `path` and its sidecar among a run's outputs. */
export function createMonoWriter(outputs: Outputs, path: string): MonoWriter {
  const samples = outputs.open(path);
  const sidecar = outputs.open(sidecarPath(path));
  let frames = 0;
  return {
    write(block: Float32Array): void {
      samples.write(new Uint8Array(block.buffer, block.byteOffset, block.byteLength));
      frames += block.length;
    },
    finish({ sampleRate, startSeconds }: MonoInfo): void {
      const fields = { version: SIDECAR_VERSION, sampleRate, startSeconds, frames };
      sidecar.write(new TextEncoder().encode(`${JSON.stringify(fields, null, 2)}\n`));
      samples.close();
      sidecar.close();
    },
  };
}
