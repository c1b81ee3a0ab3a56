import { memorySource } from "../audio/byte_source.ts";
import { PcmBuffer, type PcmEncoding } from "../audio/codecs/pcm.ts";
import { openWav } from "../audio/containers/wav.ts";
import { checkLength, NotAudioError } from "../audio/refusals.ts";
import type { Run, Track, Warn } from "../audio/track.ts";
import { EarthtoneError } from "../errors.ts";
import type { FileSource } from "./audio_source.ts";

const FLOAT32: PcmEncoding = { kind: "float", bytes: 4, littleEndian: true };
const RUN_BYTES = 1 << 18;
/** A damaged file can make ffmpeg complain without end. */
const MAX_LOG_CHARACTERS = 1 << 16;
const INSTALL =
  "install ffmpeg (ffmpeg.org) and put it on PATH, or convert the file to WAV or FLAC";

/** ffmpeg is not there, or may not be run. The message says what to do. */
export class NoFfmpegError extends EarthtoneError {
  override name = "NoFfmpegError";
}

interface Running {
  output: ReadableStream<Uint8Array>;
  /** What it wrote to standard error, and whether it succeeded. */
  finished: Promise<{ log: string; success: boolean }>;
  stop(): void;
}

async function feed(source: FileSource, pipe: WritableStream<Uint8Array>): Promise<void> {
  const writer = pipe.getWriter();
  const buffer = new Uint8Array(RUN_BYTES);
  try {
    for (let at = 0, count; (count = source.readInto(buffer, at)) > 0; at += count) {
      await writer.write(buffer.subarray(0, count));
    }
    await writer.close();
  } catch {
    // ffmpeg has read all that it wants, or has been stopped.
    await writer.abort().catch(() => {});
  }
}

async function readLog(stream: ReadableStream<Uint8Array>): Promise<string> {
  const decoder = new TextDecoder();
  let log = "";
  for await (const bytes of stream) {
    if (log.length < MAX_LOG_CHARACTERS) log += decoder.decode(bytes, { stream: true });
  }
  return log;
}

/** A pipe's bytes through one buffer: a new one for each read makes peak memory grow with length. */
async function* piecesOf(pipe: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  const reader = pipe.getReader({ mode: "byob" });
  try {
    for (let buffer = new ArrayBuffer(RUN_BYTES);;) {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return;
      yield value;
      buffer = value.buffer;
    }
  } finally {
    await reader.cancel();
  }
}

function spawn(args: string[], stdin: "piped" | "null"): Deno.ChildProcess {
  const options = { args, stdin, stdout: "piped", stderr: "piped" } as const;
  try {
    return new Deno.Command("ffmpeg", options).spawn();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotCapable)) throw error;
    // With leave to run only ffmpeg, Deno will not pass on LD_LIBRARY_PATH and its kind.
    return new Deno.Command("ffmpeg", { ...options, clearEnv: true }).spawn();
  }
}

/** Starts ffmpeg on the first sound stream. Whatever the file refers to, it opens no network. */
function startFfmpeg(source: FileSource, level: string, output: string[]): Running {
  const input = source.path === undefined
    // The cache lets it seek in a pipe, as an index at the end needs.
    ? ["-protocol_whitelist", "cache,pipe", "-read_ahead_limit", "-1", "-i", "cache:pipe:0"]
    : ["-protocol_whitelist", "file", "-i", `file:${source.path}`];
  const general = ["-nostdin", "-hide_banner", "-nostats", "-loglevel", `level+${level}`];
  const args = [...general, ...input, "-map", "0:a:0", "-c:a", "pcm_f32le", ...output, "pipe:1"];
  let child: Deno.ChildProcess;
  try {
    child = spawn(args, source.path === undefined ? "piped" : "null");
  } catch (error) {
    const denied = error instanceof Deno.errors.NotCapable;
    throw new NoFfmpegError(denied ? "run Deno with --allow-run=ffmpeg" : INSTALL);
  }
  const feeding = source.path === undefined ? feed(source, child.stdin) : undefined;
  return {
    output: child.stdout,
    finished: Promise.all([readLog(child.stderr), child.status, feeding])
      .then(([log, { success }]) => ({ log, success })),
    stop(): void {
      try {
        child.kill("SIGKILL");
      } catch {
        // It has ended by itself.
      }
    },
  };
}

/** The first error in a log, without the name and address of the part that raised it. */
function firstError(log: string, source: FileSource): string | undefined {
  const line = /\[(?:error|fatal)\] (.+)/.exec(log)?.[1];
  return line?.replace(`file:${source.path}: `, "").replace("cache:pipe:0: ", "").trim();
}

function loggedSeconds(log: string): number | undefined {
  const clock = /\[info\] {3}Duration: (\d+):(\d+):([\d.]+)/.exec(log);
  return clock?.slice(1).reduce((seconds, part) => 60 * seconds + Number(part), 0);
}

/** Decodes the first tenth of a second as WAV, whose header has the rate and the channels. */
async function probe(source: FileSource, format: string | undefined): Promise<Track> {
  const ffmpeg = startFfmpeg(source, "info", ["-af", "asetpts=N/SR/TB", "-t", "0.1", "-f", "wav"]);
  const wav = new Uint8Array(await new Response(ffmpeg.output).arrayBuffer());
  const { log, success } = await ffmpeg.finished;
  if (/matches no streams/.test(log)) throw new NotAudioError("it has no sound in it");
  // Given noise, ffmpeg guesses a format from the file's name.
  if (format === undefined && (!success || /detected only with low score/.test(log))) {
    throw new NotAudioError("it is not audio in any format that Earthtone or ffmpeg knows");
  }
  if (!success || wav.length === 0) {
    const cause = firstError(log, source) ?? "it gave no reason";
    throw new EarthtoneError(`ffmpeg cannot read this ${format ?? "audio"} file: ${cause}`);
  }
  const opening = await openWav(memorySource(wav), () => {}) as Track;
  const seconds = loggedSeconds(log);
  return {
    ...opening,
    format: format ?? /Audio: (\w+)/.exec(log)?.[1] ?? "audio",
    frames: opening.frames === 0 ? 0 : undefined,
    estimatedFrames: seconds && Math.round(seconds * opening.sampleRate),
  };
}

/**
 * Sound that ffmpeg decodes. Each read starts it anew and from the beginning, since where its
 * seeks land is not exact.
 *
 * @throws {NoFfmpegError} when ffmpeg cannot be run.
 */
export async function ffmpegTrack(
  source: FileSource,
  format: string | undefined,
  warn: Warn,
): Promise<Track> {
  const track = await probe(source, format);
  const { sampleRate, channels } = track;
  checkLength(track.estimatedFrames ?? 0, sampleRate);
  const frameBytes = channels * FLOAT32.bytes;

  async function* runs(): AsyncIterable<Run> {
    const buffer = new PcmBuffer(FLOAT32, channels, Math.floor(RUN_BYTES / frameBytes), warn);
    const shape = ["-ar", `${sampleRate}`, "-ac", `${channels}`];
    const ffmpeg = startFfmpeg(source, "error", [...shape, "-f", "f32le"]);
    let [start, filled] = [0, 0];
    try {
      for await (let bytes of piecesOf(ffmpeg.output)) {
        while (bytes.length > 0) {
          const part = bytes.subarray(0, buffer.bytes.length - filled);
          buffer.bytes.set(part, filled);
          bytes = bytes.subarray(part.length);
          filled += part.length;
          if (filled < buffer.bytes.length) break;
          yield buffer.run(start, filled / frameBytes);
          start += filled / frameBytes;
          filled = 0;
        }
      }
      const { log, success } = await ffmpeg.finished;
      const fault = firstError(log, source);
      if (!success && !fault) throw new EarthtoneError("ffmpeg was stopped while reading it");
      if (fault) warn(`it is damaged or cut short; using what ffmpeg could read (${fault})`);
      yield buffer.run(start, Math.floor(filled / frameBytes));
    } finally {
      ffmpeg.stop();
      await ffmpeg.finished;
    }
  }
  return { ...track, runs };
}
