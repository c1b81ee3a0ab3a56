import assert from "node:assert/strict";
import { join, PROJECT_ROOT } from "../../lib/io/paths.ts";

export const ROOT = PROJECT_ROOT!;
export const SHARED = join(ROOT, "..", "shared");

export function exists(path: string) {
  try {
    return !!Deno.statSync(path);
  } catch {
    return false;
  }
}

/** For `ignore:`. A missing program skips its tests, except in CI, where they must run. */
export function lacks(...programs: string[]) {
  if (Deno.env.get("CI")) return false;
  const folders = (Deno.env.get("PATH") ?? "").split(Deno.build.os === "windows" ? ";" : ":");
  return programs.some((name) =>
    !folders.some((folder) => exists(join(folder, name)) || exists(join(folder, `${name}.exe`)))
  );
}

/** For `ignore:`. Other people's recordings lie beside the project, not in it. */
export const lacksShared = !exists(join(SHARED, "audio"));

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: Uint8Array;
}

export async function run(program: string, args: string[], options: RunOptions = {}) {
  const child = new Deno.Command(program, {
    args,
    cwd: options.cwd,
    env: { NO_COLOR: "1", ...options.env },
    stdin: options.stdin ? "piped" : "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const feeding = options.stdin &&
    ReadableStream.from([options.stdin]).pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await feeding;
  const text = new TextDecoder();
  return { code, bytes: stdout, stdout: text.decode(stdout), stderr: text.decode(stderr) };
}

export function scriptArguments(name: string, args: string[]) {
  const script = join(ROOT, "scripts", `${name}.ts`);
  return ["run", "-A", "--quiet", "--config", join(ROOT, "deno.json"), script, ...args];
}

/** Runs `scripts/<name>.ts` as its own process. */
export function task(name: string, args: string[], options: RunOptions = {}) {
  return run(Deno.execPath(), scriptArguments(name, args), options);
}

/** Awaits a `run` or a `task`, and fails the test unless it exits 0. */
export async function succeeds(running: ReturnType<typeof run>) {
  const result = await running;
  assert.equal(result.code, 0, result.stderr + result.stdout.slice(-2000));
  return result;
}

/** Awaits a `task`, and fails the test unless it gives this status and one matching line. */
export async function refuses(running: ReturnType<typeof run>, status: number, message: RegExp) {
  const result = await running;
  assert.match(result.stderr, message);
  assert.match(result.stderr, /^earthtone: [^\n]+\n$/);
  assert.doesNotMatch(result.stderr, /unexpectedly/);
  assert.equal(result.code, status);
}

/** A test body that gets an empty folder, which is removed afterwards. */
export function inFolder(body: (folder: string, t: Deno.TestContext) => void | Promise<void>) {
  return async (t: Deno.TestContext) => {
    const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "earthtone-test-" }));
    try {
      await body(folder, t);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  };
}
