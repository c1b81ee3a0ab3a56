import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { text } from "../lib/options/kinds.ts";
import { DIMENSION_OPTIONS } from "../lib/options/mesh.ts";
import { PREVIEW_OPTIONS } from "../lib/options/preview.ts";
import { previewFile } from "../lib/pipeline/preview.ts";

export const task = defineTask({
  name: "preview",
  summary: "Draw a lit picture of a height map, in perspective or as a map above its waveform.",
  inputs: ["HEIGHT.png"],
  options: {
    output: text("path", { help: "The PNG to write.", short: "o", default: "preview.png" }),
    texture: text("path", {
      help: "The colour map, a PNG.",
      defaultText: "the landform's colours",
    }),
    ...PREVIEW_OPTIONS,
    ...DIMENSION_OPTIONS,
  },
  examples: [
    "height.png -o preview.png",
    "height.png --view map -o map.png",
    "height.png --texture color.png --camera-bearing 220 --preview-size 3840",
  ],
  async run({ inputs: [input], options, outputs, reporter }) {
    const { width, height } = await previewFile(input, options, outputs, reporter);
    return { details: { view: options.view, width, height } };
  },
});

if (import.meta.main) await runTask(task);
