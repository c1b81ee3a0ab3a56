const SEMITONES: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const A4 = { hz: 440, key: 69 };

/** The frequency of a MIDI key, in equal temperament. */
export function keyToHz(key: number): number {
  return A4.hz * 2 ** ((key - A4.key) / 12);
}

/** The MIDI key of a frequency; between keys it has a fraction. */
export function hzToKey(hz: number): number {
  return A4.key + 12 * Math.log2(hz / A4.hz);
}

/** The frequency of a name such as `A3`, `F#2` or `Bb4`; NaN for any other text. */
export function noteToHz(name: string): number {
  const [, letter, accidental, octave] = /^([a-g])([#♯b♭]?)(\d)$/.exec(name.toLowerCase()) ?? [];
  const shift = !accidental ? 0 : "#♯".includes(accidental) ? 1 : -1;
  return keyToHz(12 * (Number(octave) + 1) + SEMITONES[letter] + shift);
}
