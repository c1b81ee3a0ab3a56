/** One whole process. */
export interface Timing {
  seconds: number;
  /** Undefined without GNU time. */
  peakBytes: number | undefined;
  stdout: string;
}

/** What a program printed, or undefined if it is missing or fails. */
export async function outputOf([program, ...args]: string[]): Promise<string | undefined> {
  try {
    const { success, stdout } = await new Deno.Command(program, { args, stdin: "null" }).output();
    return success ? new TextDecoder().decode(stdout) : undefined;
  } catch {
    return undefined;
  }
}

const PEAK_MEMORY = ["/usr/bin/time", "--format", "peak %M"];
const measuresMemory = await outputOf([...PEAK_MEMORY, Deno.execPath(), "--version"]) !== undefined;

export async function timed(command: string[], cwd: string): Promise<Timing> {
  const [program, ...args] = measuresMemory ? [...PEAK_MEMORY, ...command] : command;
  const began = performance.now();
  const result = await new Deno.Command(program, { args, cwd, stdin: "null" }).output();
  const seconds = (performance.now() - began) / 1000;
  const [stdout, stderr] = [result.stdout, result.stderr].map((b) => new TextDecoder().decode(b));
  if (!result.success) throw new Error(`${command.join(" ")} failed: ${stderr.trim()}`);
  const kibibytes = /peak (\d+)\s*$/.exec(stderr)?.[1];
  return { seconds, peakBytes: kibibytes ? 1024 * +kibibytes : undefined, stdout };
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
