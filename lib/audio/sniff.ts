// deno-lint-ignore-file no-control-regex
import { textAt } from "./byte_source.ts";

/** The containers with a built-in reader and a magic number. MP3 and raw AAC have no such number. */
export type Container = "WAV" | "AIFF" | "CAF" | "AU" | "FLAC" | "Ogg" | "MP4";

/** What a file's first bytes show it to be. `name` is for messages. */
export type Sniffed =
  | { kind: "built-in"; name: Container }
  | { kind: "ffmpeg" | "not-audio"; name: string };

/** As many bytes as `sniff` looks at. */
export const SNIFF_BYTES = 512;

const BUILT_IN: [Container, RegExp][] = [
  ["WAV", /^(RIFF|RIFX|RF64|BW64)....WAVE/s],
  ["AIFF", /^FORM....AIF[FC]/s],
  ["CAF", /^caff\0/],
  ["AU", /^\.snd\0/],
  ["FLAC", /^fLaC/],
  ["Ogg", /^OggS\0/],
  ["MP4", /^....ftyp(?!avi[fs]|hei[cx]|mif1|crx )|^\0...(moov|mdat|wide|free|skip)/s],
];

const THROUGH_FFMPEG: [string, RegExp][] = [
  ["WebM", /^\x1aE\xdf\xa3.{0,40}webm/s],
  ["Matroska", /^\x1aE\xdf\xa3/],
  ["WMA", /^0&\xb2u\x8ef\xcf\x11/],
  ["AVI", /^RIFF....AVI /s],
  ["Wave64", /^riff\.\x91\xcf\x11/],
  ["WavPack", /^wvpk/],
  ["Monkey's Audio", /^MAC .[\x0e-\x10]/s],
  ["Musepack", /^(MPCK|MP\+[\x07\x17])/],
  ["TTA", /^TTA1/],
  ["DSD", /^(DSD \x1c|FRM8)/],
  ["AC-3", /^\x0bw/],
  ["DTS", /^\x7f\xfe\x80\x01/],
  ["AMR", /^#!AMR/],
  ["FLV", /^FLV\x01/],
  ["RealMedia", /^\.(RMF|ra\xfd)/],
  ["MPEG video", /^\0\0\x01\xba|^G.{187}G.{187}G/s],
];

const NOT_AUDIO: [string, RegExp][] = [
  ["a picture", /^(\x89PNG|\xff\xd8\xff[\xc0-\xfe]|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|8BPS)/s],
  ["a picture", /^(BM....\0\0\0\0|....ftyp)/s],
  ["a PDF document", /^%PDF-/],
  ["an archive", /^(PK\x03\x04|\x1f\x8b\x08|Rar!\x1a|7z\xbc\xaf)/],
  ["a program", /^\x7fELF/],
  ["a database", /^SQLite format/],
  ["a MIDI score", /^MThd/],
  ["a playlist", /^(\xef\xbb\xbf)?\s*(#EXTM3U|\[playlist\]|ffconcat )/i],
  // Either plain characters and well-formed UTF-8, or UTF-16 after its mark.
  ["text", /^([\t\n\r -~]|[\xc2-\xf4][\x80-\xbf]{1,3})+[\xc2-\xf4]?$|^\xff\xfe([\t\n\r -~]\0){4}/],
];

/** Tells a format from a file's first bytes; undefined when they have no known magic number. */
export function sniff(head: Uint8Array): Sniffed | undefined {
  const text = textAt(head, 0, SNIFF_BYTES);
  const match = <Name>(table: [Name, RegExp][]): Name | undefined =>
    table.find(([, magic]) => magic.test(text))?.[0];
  const container = match(BUILT_IN);
  if (container) return { kind: "built-in", name: container };
  const foreign = match(THROUGH_FFMPEG);
  if (foreign) return { kind: "ffmpeg", name: foreign };
  const other = match(NOT_AUDIO);
  return other === undefined ? undefined : { kind: "not-audio", name: other };
}
