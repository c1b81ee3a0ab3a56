import { number, time } from "./kinds.ts";
import { MAX_RECORDING_SECONDS } from "./land.ts";
import { DIMENSION_OPTIONS } from "./mesh.ts";
import type { Resolved } from "./spec.ts";

/** For land that follows no one song: a world, `fourier` or another tool's height map. */
export const DEFAULT_FLIGHT_SECONDS = 30;
/** Of the width: low enough to be among the hills, and above the stray of a lowpoly face. */
export const DEFAULT_CLEARANCE_SHARE = 0.04;

export const FLIGHT_OPTIONS = {
  ...DIMENSION_OPTIONS,
  clearance: number({
    help: "Metres that the camera keeps above the ground and the sea.",
    placeholder: "M",
    min: 0,
    max: DIMENSION_OPTIONS.width.max!,
    defaultText: `${100 * DEFAULT_CLEARANCE_SHARE}% of the width`,
  }),
  duration: time({
    help: "How long the crossing takes.",
    min: 0.001,
    max: MAX_RECORDING_SECONDS,
    defaultText: `as long as the song, or ${DEFAULT_FLIGHT_SECONDS} s for land that follows none`,
  }),
};

export type FlightOptions = Resolved<typeof FLIGHT_OPTIONS>;
