import { statIfPresent } from "../io/files.ts";
import { join, PROJECT_ROOT } from "../io/paths.ts";
import type { Task } from "./task.ts";

/** The scripts that the `earthtone` command offers, in the order of its help. */
export const SCRIPTS = [
  "terrain",
  "demo",
  "decode",
  "spectrum",
  "height",
  "texture",
  "mesh",
  "preview",
  "export",
  "world",
  "library",
  "synth",
  "sonify",
  "flight",
  "addon",
  "bench",
] as const;

export type Script = typeof SCRIPTS[number];

function isTask(value: unknown): value is Task {
  return typeof (value as Task | undefined)?.run === "function";
}

/** The tasks that a script exports, alone or in a list. No other script is loaded. */
export async function tasksOf(script: Script): Promise<Task[]> {
  const exported: object = await import(
    new URL(`../../scripts/${script}.ts`, import.meta.url).href
  );
  const tasks = [...new Set(Object.values(exported).flat().filter(isTask))];
  return tasks.sort((a, b) => Number(b.name === script) - Number(a.name === script));
}

/** Whether this copy of the toolkit has the script; a copy at a URL is taken to be whole. */
export function isPresent(script: Script): boolean {
  return !PROJECT_ROOT || !!statIfPresent(join(PROJECT_ROOT, "scripts", `${script}.ts`));
}

/** Every task of every script. */
export async function allTasks(): Promise<Task[]> {
  return (await Promise.all(SCRIPTS.filter(isPresent).map(tasksOf))).flat();
}
