import type { Field } from "../../math/field.ts";
import { blur } from "../../math/resample.ts";

/**
 * Lets the ground creep over `reach` cells, in place. `wear` is how far crests round off, and
 * `scree` how far hollows and the feet of cliffs fill, both 0 to 1. The shore stays where it is.
 */
export function weather(land: Field, reach: number, wear: number, scree: number): Field {
  const { data } = land, smooth = blur(land, reach).data;
  for (let i = 0; i < data.length; i++) {
    const height = data[i], change = smooth[i] - height;
    if (height <= 0) continue;
    // Valley floors take no more than a share of their own height, which keeps rivers running.
    data[i] += change < 0
      ? Math.max(wear * change, -0.8 * height)
      : scree * change * height / (height + change);
  }
  return land;
}
