// The one module that uses node:path. Loading it takes a twentieth of a short run, so paths with
// nothing to normalise are handled here, and it is loaded for the first that has.

type NodePath = typeof import("node:path");

const nodePath = (): NodePath => process.getBuiltinModule("node:path");

export const sep: string = Deno.build.os === "windows" ? "\\" : "/";

/** A POSIX path without an empty, `.` or `..` step. */
function isPlain(path: string): boolean {
  const steps = path.split("/").slice(path[0] === "/" ? 1 : 0);
  return sep === "/" && steps.every((step) => step !== "" && step !== "." && step !== "..");
}

export function isAbsolute(path: string): boolean {
  return sep === "/" ? path[0] === "/" : nodePath().isAbsolute(path);
}

export function join(...parts: string[]): string {
  const joined = parts.join("/");
  return isPlain(joined) && !parts.includes("") ? joined : nodePath().join(...parts);
}

export function resolve(...parts: string[]): string {
  const joined = parts.slice(Math.max(0, parts.findLastIndex(isAbsolute))).join("/");
  return isPlain(joined) && isAbsolute(joined) && !parts.includes("")
    ? joined
    : nodePath().resolve(...parts);
}

export function dirname(path: string): string {
  const end = path.lastIndexOf("/");
  return isPlain(path) && end >= 0 ? path.slice(0, end || 1) : nodePath().dirname(path);
}

export function basename(path: string): string {
  return isPlain(path) ? path.slice(path.lastIndexOf("/") + 1) : nodePath().basename(path);
}

export function extname(path: string): string {
  if (!isPlain(path)) return nodePath().extname(path);
  const name = basename(path), dot = name.lastIndexOf(".");
  return dot > 0 ? name.slice(dot) : "";
}

export function relative(from: string, to: string): string {
  if (!(isPlain(from) && isPlain(to) && isAbsolute(from) && isAbsolute(to))) {
    return nodePath().relative(from, to);
  }
  const [up, down] = [from.split("/"), to.split("/")];
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  return [...up.slice(shared).fill(".."), ...down.slice(shared)].join("/");
}
