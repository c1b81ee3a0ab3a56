const STEPS = 4096;
/** Radiance beyond this is white. */
const WHITE = 4;

/** A film-like curve: linear in the shadows, with a long shoulder that keeps sunlit snow modelled. */
function displayValue(radiance: number): number {
  const shoulder = (x: number): number => x / (1 + x ** 2.2) ** (1 / 2.2);
  const linear = shoulder(radiance) / shoulder(WHITE);
  return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
}

// Indexed by the square root, which spends the steps on the shadows.
const CURVE = new Float32Array(STEPS + 1).map((_, i) => displayValue(WHITE * (i / STEPS) ** 2));

/** The sRGB value, 0 to 255, that shows a linear radiance. */
export function toneMap(radiance: number): number {
  return radiance < WHITE ? CURVE[Math.sqrt(radiance / WHITE) * STEPS | 0] : 255;
}
