import { noteToHz } from "../math/pitch.ts";
import { smoothstep } from "../math/scalar.ts";
import { Crumble } from "./crumble.ts";
import { Engine } from "./engine.ts";
import { presetHarmonics, synthPad } from "./pad.ts";
import { addEcho, type Instrument, playEffect, playNote } from "./sampler.ts";
import { normalise, renderVoice, type Sound } from "./sound.ts";

const RATE = 32000;
const BAR_SECONDS = 2.5;
const BEAT_SECONDS = BAR_SECONDS / 4;
const TAIL_SECONDS = 1;
/** 65536 frames, a quick size for the FFT. */
const LOOP_SECONDS = 2.048;

interface Bar {
  /** The bass, then the three notes of the strings. */
  chord: string;
  /** One word a beat: a note, `-` to hold it, or `.` to rest. */
  melody: string;
  level: number;
}

/** A first hill, a valley, the climb to the summit, and the way down to the sea. */
const SCORE: Bar[] = [
  { chord: "D2 D3 F3 A3", melody: ". . . .", level: 0.05 },
  { chord: "Bb1 D3 F3 Bb3", melody: ". . D4 E4", level: 0.13 },
  { chord: "F2 F3 A3 C4", melody: "F4 - A4 C5", level: 0.4 },
  { chord: "C2 G3 C4 E4", melody: "G4 - - E4", level: 0.5 },
  { chord: "G1 D3 G3 Bb3", melody: "D4 - - .", level: 0.18 },
  { chord: "Bb1 F3 Bb3 D4", melody: "F4 G4 A4 Bb4", level: 0.36 },
  { chord: "A1 A3 C#4 E4", melody: "A4 - C#5 E5", level: 0.65 },
  { chord: "D2 D4 F4 A4", melody: "F5 - E5 D5", level: 1 },
  { chord: "Bb1 F4 Bb4 D5", melody: "F5 G5 A5 -", level: 1 },
  { chord: "C2 C4 E4 G4", melody: "G5 - E5 C5", level: 0.65 },
  { chord: "G1 G3 Bb3 D4", melody: "Bb4 - A4 G4", level: 0.26 },
  { chord: "D2 D3 F#3 A3", melody: "F#4 - - .", level: 0.09 },
];
const CLIMAX_BAR = SCORE.findIndex((bar) => bar.level === 1);
/** Indices into a bar's chord, one a quaver; the harp plays them an octave up. */
const ARPEGGIO = [1, 2, 3, 2, 1, 3, 2, 3];
/** Bars from this level up have drums, and the harp doubled at the octave. */
const FULL_LEVEL = 0.6;

type Band = Record<"bass" | "strings" | "choir" | "harp", Instrument>;

async function tuneBand(): Promise<Band> {
  const loop = (hz: number, harmonics: number[], bandwidth: number): Promise<Sound> =>
    synthPad({ note: [hz], harmonics, bandwidth, duration: LOOP_SECONDS, rate: RATE });
  // Few enough harmonics that the highest note of each part does not alias.
  const strings = presetHarmonics("strings", 262).slice(0, 24);
  const choir = presetHarmonics("choir", 440).slice(0, 12);
  const harp = [1, 0.45, 0.3, 0.12, 0.1, 0.04];
  return {
    bass: {
      loop: await loop(62.5, [1, 0.6, 0.3, 0.15, 0.08], 0),
      attackSeconds: 0.15,
      releaseSeconds: 0.8,
    },
    strings: { loop: await loop(262, strings, 28), attackSeconds: 0.7, releaseSeconds: 1.4 },
    choir: { loop: await loop(440, choir, 30), attackSeconds: 0.15, releaseSeconds: 0.8 },
    harp: { loop: await loop(500, harp, 0), attackSeconds: 0.005, releaseSeconds: 1.4 },
  };
}

function playBar(mix: Sound, band: Band, { chord, melody, level }: Bar, barStart: number): void {
  const play = (part: keyof Band, hz: number, beat: number, beats: number, share: number): void =>
    playNote(mix, band[part], {
      hz,
      startSeconds: barStart + beat * BEAT_SECONDS,
      seconds: beats * BEAT_SECONDS,
      level: share * level,
    });
  const notes = chord.split(" ").map(noteToHz);
  play("bass", notes[0], 0, 4, 0.6 * level);
  for (const hz of notes.slice(1)) play("strings", hz, 0, 4, 0.6);
  ARPEGGIO.forEach((index, quaver) => {
    const octave = level >= FULL_LEVEL && quaver % 2 === 1 ? 4 : 2;
    play("harp", octave * notes[index], quaver / 2, 0.02, quaver % 4 === 0 ? 0.8 : 0.55);
  });
  const words = melody.split(" ");
  words.forEach((word, beat) => {
    const beats = 1 + [...words.slice(beat + 1), "."].findIndex((next) => next !== "-");
    if (!"-.".includes(word)) play("choir", noteToHz(word), beat, beats, 1.1);
  });
}

/** The engine is the drum and the roar that leads up to the climax; rocks fall after it. */
function playPercussion(mix: Sound): void {
  const drum = renderVoice(new Engine({ rate: RATE, throttle: 0, offset: 0 }), RATE * BEAT_SECONDS);
  SCORE.forEach(({ level }, bar) => {
    for (const beat of level >= FULL_LEVEL ? [0, 1.5, 2, 3] : []) {
      const start = bar * BAR_SECONDS + beat * BEAT_SECONDS;
      playEffect(mix, drum, start, (share) => 6 * level * (1 - share) * (1 - share) * (1 - share));
    }
  });

  const frames = 2 * BAR_SECONDS * RATE;
  const engine = new Engine({ rate: RATE, throttle: 0, seed: 1 });
  const roar = renderVoice(engine, frames, (frame) => engine.throttle = frame / frames);
  playEffect(
    mix,
    roar,
    (CLIMAX_BAR - 2) * BAR_SECONDS,
    (share) => 1.6 * share * share * smoothstep(1, 0.97, share),
  );
  const crumble = new Crumble({ rate: RATE });
  const rocks = renderVoice(
    crumble,
    frames,
    (frame) => crumble.events = 1500 * (1 - frame / frames) ** 3,
  );
  playEffect(mix, rocks, CLIMAX_BAR * BAR_SECONDS, (share) => 0.7 * (1 - share));
}

/** Twelve bars in D minor from the three generators, with a quiet start and a climax. */
export async function composeDemo(): Promise<Sound> {
  const frames = (SCORE.length * BAR_SECONDS + TAIL_SECONDS) * RATE;
  const samples = new Float32Array(2 * frames);
  const mix: Sound = { sampleRate: RATE, channels: 2, loops: false, samples };
  const band = await tuneBand();
  SCORE.forEach((bar, i) => playBar(mix, band, bar, i * BAR_SECONDS));
  playPercussion(mix);
  addEcho(mix, 0.75 * BEAT_SECONDS, 0.3);

  const fade = 2 * TAIL_SECONDS * RATE;
  for (let i = 0; i < fade; i++) samples[samples.length - 1 - i] *= i / fade;
  normalise(samples);
  return mix;
}
