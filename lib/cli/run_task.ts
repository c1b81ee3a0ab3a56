import { EarthtoneError, UsageError } from "../errors.ts";
import { discardAllOutputs, Outputs } from "../io/outputs.ts";
import { userPath } from "../io/paths.ts";
import { flagName, resolveOptions } from "../options/spec.ts";
import { VERSION } from "../version.ts";
import { splitArguments } from "./arguments.ts";
import { helpText, usage } from "./help.ts";
import { letSignalsIn, Reporter } from "./reporter.ts";
import { COMMON_OPTIONS, type Task } from "./task.ts";

/** Shells report death by a signal as 128 plus its number. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

function cleanUpOnSignals(reporter: Reporter): void {
  for (const signal of ["SIGHUP", "SIGINT", "SIGTERM"] as const) {
    if (Deno.build.os === "windows" && signal !== "SIGINT") continue;
    Deno.addSignalListener(signal, () => {
      discardAllOutputs();
      reporter.error("interrupted");
      Deno.exit(SIGNAL_STATUS[signal]);
    });
  }
}

function checkInputCount(task: Task, inputs: string[]): void {
  const wanted = task.inputs.length;
  if (inputs.length < wanted) {
    throw new UsageError(`${task.inputs[inputs.length]} is missing; usage: ${usage(task)}`);
  }
  if (inputs.length > wanted && !task.inputs.at(-1)?.endsWith("...")) {
    throw new UsageError(`unexpected argument "${inputs[wanted]}"; usage: ${usage(task)}`);
  }
}

async function execute(task: Task, args: string[], reporter: Reporter): Promise<number> {
  const specs = { ...task.options, ...COMMON_OPTIONS };
  // Set before parsing, so that a program reading JSON lines also hears of a wrong flag.
  if (args.includes("--json")) reporter.mode = "json";
  const { positionals, given } = splitArguments(args, specs);
  const { json, quiet, help, version, ...options }: Record<string, unknown> = resolveOptions(
    specs,
    given,
    (name) => `--${flagName(name)}`,
  );
  if (help || version) {
    console.log(help ? helpText(task) : `earthtone ${VERSION}`);
    return 0;
  }
  reporter.mode = json ? "json" : quiet ? "quiet" : "text";
  checkInputCount(task, positionals);

  for (const [name, spec] of Object.entries(task.options)) {
    const value = options[name];
    if (spec.kind === "path" && typeof value === "string") options[name] = userPath(value);
  }
  const inputs = positionals.map(userPath);
  const outputs = new Outputs();
  for (const input of inputs) outputs.protect(input);

  cleanUpOnSignals(reporter);
  const names = new Set(Object.keys(given));
  const outcome = await task.run({ inputs, options, given: names, outputs, reporter });
  await letSignalsIn();
  reporter.finish(outcome, outputs.commit());
  return outcome.failed ? 1 : 0;
}

/** Ends the process for a command line that picks no task. */
export function refuseUsage(message: string, args: string[]): never {
  const reporter = new Reporter();
  if (args.includes("--json")) reporter.mode = "json";
  reporter.error(message);
  return Deno.exit(2);
}

/** Runs a task as the whole process, and exits: 0 done, 1 failed, 2 wrong usage. */
export async function runTask(task: Task, args: string[] = Deno.args): Promise<never> {
  const reporter = new Reporter();
  try {
    return Deno.exit(await execute(task, args, reporter));
  } catch (error) {
    discardAllOutputs();
    const known = error instanceof EarthtoneError;
    reporter.error(known ? error.message : `${task.name} failed unexpectedly: ${error}`);
    return Deno.exit(error instanceof UsageError ? 2 : 1);
  }
}
