import { MAX_SAMPLE } from "./heightmap.ts";

/** The sea level, 0 to 1 of the relief, that puts a share of these samples under water. */
export function levelFlooding({ samples }: { samples: Uint16Array }, share: number): number {
  if (share === 0) return 0;
  const counts = new Uint32Array(MAX_SAMPLE + 1);
  for (let i = 0; i < samples.length; i++) counts[samples[i]]++;
  let level = 0;
  for (let flooded = 0; flooded < share * samples.length; level++) flooded += counts[level];
  return Math.min(1, level / MAX_SAMPLE);
}
