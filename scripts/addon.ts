import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { text } from "../lib/options/kinds.ts";

export const task = defineTask({
  name: "addon",
  summary: "Build the Blender add-on: one zip, with the toolkit inside.",
  inputs: [],
  options: {
    output: text("path", {
      help: "The zip to write.",
      short: "o",
      default: "dist/earthtone_blender.zip",
    }),
  },
  examples: ["", "-o earthtone_blender.zip"],
  async run({ options, outputs, reporter }) {
    reporter.stage("addon");
    const { addonZip } = await import("../lib/pipeline/addon.ts");
    await outputs.write(options.output, await addonZip());
    return { summary: ["Install this in Blender, under Edit > Preferences > Add-ons."] };
  },
});

if (import.meta.main) await runTask(task);
