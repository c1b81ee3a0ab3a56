import { clamp, lerp } from "../math/scalar.ts";
import type { Timeline } from "../terrain/heightmap.ts";
import type { Image } from "../texture/image.ts";
import { blendPixel, drawText, type Rgb, textWidth } from "./lettering.ts";

/** A labelled time, at `share` of the way from west to east. */
export interface Tick {
  share: number;
  label: string;
}

const PAPER: Rgb = [20, 25, 34];
const WAVE: Rgb = [240, 178, 96];
const INK: Rgb = [226, 231, 238];

const ROUND_SECONDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30];
const ROUND_STEPS = [
  ...ROUND_SECONDS,
  ...[1, 2, 5, 10, 15, 30, 60, 120].map((minutes) => 60 * minutes),
];
const MIN_TEXT_PIXELS = 7;

function clockText(seconds: number, decimals: number): string {
  const [whole, fraction] = seconds.toFixed(decimals).split(".");
  const twoDigits = (count: number): string => String(Math.floor(count) % 60).padStart(2, "0");
  const minutes = +whole < 3600
    ? Math.floor(+whole / 60)
    : `${Math.floor(+whole / 3600)}:${twoDigits(+whole / 60)}`;
  return `${minutes}:${twoDigits(+whole)}${fraction ? `.${fraction}` : ""}`;
}

/** The round times of a passage, at most `maxSteps` steps across it. */
export function timeTicks({ startSeconds, durationSeconds }: Timeline, maxSteps: number): Tick[] {
  if (durationSeconds <= 0) return [];
  const least = durationSeconds / maxSteps;
  const step = ROUND_STEPS.find((seconds) => seconds >= least) ?? 3600 * Math.ceil(least / 3600);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const first = Math.ceil(startSeconds / step - 1e-9);
  return Array.from({ length: Math.floor(maxSteps) + 1 }, (_, i) => (first + i) * step)
    .map((seconds) => ({
      share: (seconds - startSeconds) / durationSeconds,
      label: clockText(Math.abs(seconds), decimals),
    }))
    .filter(({ share }) => share <= 1 + 1e-9);
}

/** Fills the rows from `top` down with the waveform, and marks round times up through the map. */
export function drawTimeAxis(picture: Image, top: number, timeline: Timeline): void {
  const { width, height } = picture;
  const { envelope } = timeline;
  const strip = height - top;
  const textSize = Math.max(MIN_TEXT_PIXELS, Math.round(strip / 10));
  const labelled = strip >= 4 * textSize;
  const waveRows = labelled ? strip - 2 * textSize : strip;
  const middle = top + waveRows / 2;

  for (let x = 0; x < width; x++) {
    const at = clamp((x + 0.5) / width * envelope.length - 0.5, 0, envelope.length - 1);
    const level = lerp(envelope[Math.floor(at)] ?? 0, envelope[Math.ceil(at)] ?? 0, at % 1) / 255;
    const reach = Math.max(0.5, 0.42 * waveRows * level);
    for (let y = top; y < height; y++) {
      blendPixel(picture, x, y, PAPER, 1);
      blendPixel(picture, x, y, WAVE, clamp(reach + 0.5 - Math.abs(y + 0.5 - middle)));
    }
  }
  if (!labelled) return;

  const widest = textWidth(timeTicks(timeline, 12).at(-1)?.label ?? "", textSize);
  let freeFrom = 0;
  for (const { share, label } of timeTicks(timeline, clamp(width / (2.2 * widest), 1, 12))) {
    const x = Math.round(share * (width - 1));
    for (let y = 0; y < top + waveRows; y++) blendPixel(picture, x, y, INK, y < top ? 0.2 : 0.4);
    const span = textWidth(label, textSize);
    const left = clamp(x - span / 2, textSize / 2, width - span - textSize / 2);
    if (left < freeFrom) continue;
    drawText(picture, label, left, top + waveRows + textSize / 3, textSize, INK);
    freeFrom = left + span + textSize;
  }
}
