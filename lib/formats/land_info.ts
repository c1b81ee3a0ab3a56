import { EarthtoneError } from "../errors.ts";
import { EDGES, LANDFORMS, MAX_SIZE, METHODS } from "../options/land.ts";
import type { LandInfo } from "../terrain/heightmap.ts";
import { HEIGHT_PNG_VERSION } from "./height_png.ts";

type Check = (value: unknown) => boolean;
type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const between = (low: number, high: number): Check => (value) =>
  typeof value === "number" && value >= low && value <= high;
const wholeBetween = (low: number, high: number): Check => (value) =>
  Number.isInteger(value) && between(low, high)(value);
const oneOf = (names: readonly unknown[]): Check => (value) => names.includes(value);
const listOf = (check: Check): Check => (value) => Array.isArray(value) && value.every(check);
const optional = (check: Check): Check => (value) => value === undefined || check(value);
const shaped = (checks: Record<string, Check>): Check => (value) =>
  isObject(value) && Object.entries(checks).every(([name, check]) => check(value[name]));

/** Far beyond any land, yet small enough that nothing computed from it overflows. */
const MAX_RELIEF = 1e6;
const isSeconds = between(0, Number.MAX_SAFE_INTEGER);
const isGrid = shaped({
  columns: wholeBetween(1, MAX_SIZE),
  rows: wholeBetween(1, MAX_SIZE),
  landforms: listOf(oneOf(LANDFORMS)),
});

const FIELD_CHECKS: Record<keyof LandInfo, Check> = {
  seaLevel: between(0, 1),
  landform: oneOf(LANDFORMS),
  edges: oneOf(EDGES),
  relief: between(0, MAX_RELIEF),
  seed: wholeBetween(0, 2 ** 32 - 1),
  method: optional(oneOf(METHODS)),
  timeline: optional(shaped({
    startSeconds: isSeconds,
    durationSeconds: isSeconds,
    envelope: listOf(between(0, 255)),
  })),
  regions: optional((value) => {
    if (!isGrid(value)) return false;
    const { columns, rows, landforms } = value as Required<LandInfo>["regions"];
    return landforms.length === columns * rows;
  }),
};

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Reads the text chunk of `height.png`. Fields that it does not know are dropped.
 *
 * @throws {EarthtoneError} when it is damaged or of a newer version.
 */
export function parseLandInfo(text: string): LandInfo {
  const fields = parseJson(text);
  if (!isObject(fields) || !wholeBetween(1, Infinity)(fields.version)) {
    throw new EarthtoneError("its description of the land is damaged");
  }
  if (fields.version !== HEIGHT_PNG_VERSION) {
    throw new EarthtoneError(
      `it is a version ${fields.version} height map, from a newer Earthtone; ` +
        `this one reads version ${HEIGHT_PNG_VERSION}`,
    );
  }
  for (const [name, check] of Object.entries(FIELD_CHECKS)) {
    if (!check(fields[name])) {
      throw new EarthtoneError(`its description of the land has no valid ${name}`);
    }
  }
  const known = Object.entries(fields).filter(([name]) => Object.hasOwn(FIELD_CHECKS, name));
  return Object.fromEntries(known) as unknown as LandInfo;
}
