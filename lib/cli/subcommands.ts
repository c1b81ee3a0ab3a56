import { didYouMean } from "../options/suggest.ts";
import { VERSION } from "../version.ts";
import { Reporter } from "./reporter.ts";
import { runTask } from "./run_task.ts";
import type { Task } from "./task.ts";

/** Runs the one of `tasks`, named like `synth pad`, that the first argument picks. */
export function runSubcommand(tasks: Task[], args: string[] = Deno.args): Promise<never> {
  const [word = "", ...rest] = args;
  const command = tasks[0].name.split(" ")[0];
  const names = tasks.map((task) => task.name.slice(command.length + 1));
  if (names.includes(word)) return runTask(tasks[names.indexOf(word)], rest);

  if (word === "--help" || word === "-h") {
    console.log(`Usage: earthtone ${command} ${names.join("|")} [options]\n`);
    tasks.forEach((task, i) => console.log(`  ${names[i].padEnd(10)}${task.summary}`));
    console.log(`\nFor the options of one: earthtone ${tasks[0].name} --help`);
    return Deno.exit(0);
  }
  if (word === "--version") {
    console.log(`earthtone ${VERSION}`);
    return Deno.exit(0);
  }
  const reporter = new Reporter();
  if (args.includes("--json")) reporter.mode = "json";
  const wrong = word && `, not "${word}"${didYouMean(word, names)}`;
  reporter.error(`${command} takes one of ${names.join(", ")} first${wrong}`);
  return Deno.exit(2);
}
