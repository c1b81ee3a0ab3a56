import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { EXPORT_OPTIONS } from "../lib/options/export.ts";
import { exportFromFile, importLines } from "../lib/pipeline/export.ts";

export const task = defineTask({
  name: "export",
  summary: "Write the height and splat maps that Unity, Unreal or Godot imports as a terrain.",
  inputs: ["HEIGHT.png"],
  options: EXPORT_OPTIONS,
  examples: [
    "height.png --for unity -o Assets/Island",
    "height.png --for unreal --size 2017 --width 4000 --relief 600",
  ],
  async run({ inputs: [input], options, outputs, reporter }) {
    const exported = await exportFromFile(input, options, outputs, reporter);
    return { summary: importLines(exported), details: { ...exported } };
  },
});

if (import.meta.main) await runTask(task);
