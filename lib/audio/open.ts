import { EarthtoneError } from "../errors.ts";
import { bytesAt, type ByteSource, memorySource, sourceFrom, textAt } from "./byte_source.ts";
import { downmix } from "./downmix.ts";
import type { Recording } from "./recording.ts";
import { NeedsFfmpegError, NotAudioError } from "./refusals.ts";
import { sniff, SNIFF_BYTES } from "./sniff.ts";
import type { Track, Warn } from "./track.ts";
import { openWav } from "./wav.ts";

/** Taggers that cannot read the old tag put a new one before it, but never this many. */
const MAX_ID3_TAGS = 64;

/** The length of the ID3v2 tags that taggers put in front of files of any format. */
function leadingTagBytes(source: ByteSource): number {
  let offset = 0;
  for (let count = 0; count < MAX_ID3_TAGS; count++) {
    const header = bytesAt(source, offset, 10);
    if (header.length < 10 || textAt(header, 0, 3) !== "ID3" || header[3] > 4) break;
    const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    const hasFooter = header[5] & 0x10;
    offset += size + (hasFooter ? 20 : 10);
  }
  return offset;
}

/** Passes each distinct message on once, however often the sound is read. */
export function warningOnce(warn: Warn): Warn {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) warn(message);
    given.add(message);
  };
}

/**
 * Tells the format from the content, and loads only its reader.
 *
 * @throws {NeedsFfmpegError} for a format without a built-in reader, or bytes of no known kind.
 */
export async function openTrack(whole: ByteSource, warn: Warn): Promise<Track> {
  if (whole.size === 0) throw new EarthtoneError("it is empty");
  const source = sourceFrom(whole, leadingTagBytes(whole));
  if (source.size === 0) throw new EarthtoneError("it has a tag, but ends before any sound");
  const sniffed = sniff(bytesAt(source, 0, SNIFF_BYTES));
  if (sniffed?.kind === "not-audio") throw new NotAudioError(`it is ${sniffed.name}, not audio`);
  if (sniffed?.name === "WAV") return await openWav(source, warn);
  throw new NeedsFfmpegError(sniffed?.name);
}

/**
 * Opens the bytes of an audio file: WAV, AIFF, CAF, AU, FLAC, MP3, Ogg, Opus, AAC or M4A. `warn`
 * hears of oddities, such as a file that is cut short, once each.
 *
 * @throws {EarthtoneError} when the bytes are damaged, of another format, or past a limit.
 */
export async function openAudioBytes(bytes: Uint8Array, warn: Warn = () => {}): Promise<Recording> {
  const once = warningOnce(warn);
  try {
    return await downmix(await openTrack(memorySource(bytes), once), once);
  } catch (error) {
    const unknown = error instanceof NeedsFfmpegError && error.format === undefined;
    throw unknown ? new NotAudioError(error.message) : error;
  }
}
