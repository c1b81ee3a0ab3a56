import { choice, integer, number } from "./kinds.ts";
import type { Resolved } from "./spec.ts";

export const PREVIEW_OPTIONS = {
  view: choice(["oblique", "map"], {
    help: "The preview: a block of land in perspective, or a map above its waveform.",
    default: "oblique",
  }),
  previewSize: integer({
    help: "The preview's longer side.",
    placeholder: "PIXELS",
    min: 32,
    max: 8192,
    default: 1280,
  }),
  cameraBearing: number({
    help: "The compass direction that the oblique view is seen from: 180 is south, 90 east.",
    placeholder: "DEGREES",
    min: 0,
    max: 360,
    default: 160,
  }),
  cameraElevation: number({
    help: "How steeply the oblique view looks down.",
    placeholder: "DEGREES",
    min: 5,
    max: 60,
    default: 27,
  }),
};

export type PreviewOptions = Resolved<typeof PREVIEW_OPTIONS>;
