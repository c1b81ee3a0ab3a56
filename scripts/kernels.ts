import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { EarthtoneError } from "../lib/errors.ts";
import { join, PROJECT_ROOT } from "../lib/io/paths.ts";

export const KERNEL_CODE_PATH = join(PROJECT_ROOT!, "lib", "math", "kernel_code.ts");
const COMPILER_FLAGS = "-O3 --noAssert --runtime stub --importMemory --enable simd".split(" ");

/** The text of `kernel_code.ts`, compiled afresh. */
export async function compileKernels(): Promise<string> {
  const { main } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await main(
    ["kernels/mod.ts", "--baseDir", PROJECT_ROOT!, "--outFile", "kernels.wasm", ...COMPILER_FLAGS],
    { writeFile: (_name, contents) => void (binary ??= contents as Uint8Array) },
  );
  if (error || !binary) throw new EarthtoneError(`the kernels do not compile: ${stderr}`);
  const lines = binary.toBase64().match(/.{1,100}/g)!.join("\n");
  return "// Made by `deno task kernels` from the folder kernels/. Edit it there.\n" +
    `export const KERNEL_CODE: string = \`\n${lines}\n\`;\n`;
}

export const task = defineTask({
  name: "kernels",
  summary: "Compile the SIMD kernels into lib/math/kernel_code.ts.",
  inputs: [],
  options: {},
  examples: [""],
  async run({ outputs }) {
    await outputs.write(KERNEL_CODE_PATH, await compileKernels());
    return {};
  },
});

if (import.meta.main) await runTask(task);
