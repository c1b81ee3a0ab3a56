import type { Field } from "../../math/field.ts";
import { lerp, smoothstep } from "../../math/scalar.ts";
import { ledges } from "./ledges.ts";
import { remap, type ShapeContext } from "./shape.ts";
import { weather } from "./weathering.ts";

/** Sharp crests, with scree at their feet. */
export function alpine(land: Field, context: ShapeContext): Field {
  return ledges(weather(land, context.tileCells / 200, 0.05, 0.4), context, 1.25, 0.11);
}

/** Soil creep rounds every crest. */
export function hills(land: Field, { tileCells, ruggedness }: ShapeContext): Field {
  weather(land, tileCells / lerp(80, 130, ruggedness), 0.92, 0.5);
  return weather(land, tileCells / 300, 0.7, 0.7);
}

/** Green peaks behind a strip of beach. */
export function islands(land: Field, { tileCells, ruggedness }: ShapeContext): Field {
  weather(land, tileCells / 250, lerp(0.8, 0.1, ruggedness), 0.4);
  return remap(land, (height) => height * lerp(0.4, 1, smoothstep(0, 0.12, height)));
}

/** Walls that rise straight from the water, to uplands that ice has planed. */
export function fjords(land: Field, context: ShapeContext): Field {
  remap(land, (height) => 0.5 * (1 - Math.exp(-4.5 * height)) + 0.5 * height);
  return ledges(weather(land, context.tileCells / 250, 0.4, 0.3), context, 1.2, 0.1);
}
