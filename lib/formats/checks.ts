import { EarthtoneError } from "../errors.ts";

/** Whether a value read from JSON is of the kind that a field needs. */
export type Check = (value: unknown) => boolean;
export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function between(low: number, high: number): Check {
  return (value) => typeof value === "number" && value >= low && value <= high;
}

export function wholeBetween(low: number, high: number): Check {
  return (value) => Number.isInteger(value) && between(low, high)(value);
}

export function oneOf(names: readonly unknown[]): Check {
  return (value) => names.includes(value);
}

export function listOf(check: Check, length?: number): Check {
  return (value) =>
    Array.isArray(value) && value.length === (length ?? value.length) && value.every(check);
}

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function shaped(checks: Record<string, Check>): Check {
  return (value) =>
    isObject(value) && Object.entries(checks).every(([name, check]) => check(value[name]));
}

/** The stretch of sound that both a spectrum and a height map record. */
export const isTimeline: Check = shaped({
  startSeconds: between(0, Number.MAX_SAFE_INTEGER),
  durationSeconds: between(0, Number.MAX_SAFE_INTEGER),
  envelope: listOf(between(0, 255)),
});

/** The fields of a JSON object; undefined for any other text. */
export function parseObject(text: string): Fields | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses a `kind` of file, such as "spectrum", that lacks a valid field. */
export function checkFields(kind: string, fields: Fields, checks: Record<string, Check>): void {
  const wrong = Object.keys(checks).find((name) => !checks[name](fields[name]));
  if (wrong) throw new EarthtoneError(`this ${kind} is damaged: it has no valid ${wrong}`);
}

/** Refuses a `kind` of file whose version is not one from 1 to `newest`. */
export function checkVersion(kind: string, version: unknown, newest: number): void {
  checkFields(kind, { version }, { version: wholeBetween(1, Infinity) });
  if (version as number <= newest) return;
  throw new EarthtoneError(
    `it is a version ${version} ${kind}, from a newer Earthtone; this one reads version ${newest}`,
  );
}
