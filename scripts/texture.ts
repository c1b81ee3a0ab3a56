import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { TEXTURE_STAGE_OPTIONS } from "../lib/options/texture.ts";
import { textureFromFile } from "../lib/pipeline/texture.ts";

export const task = defineTask({
  name: "texture",
  summary: "Draw a colour, normal, splat, flow or ambient occlusion map of a height map.",
  inputs: ["HEIGHT.png"],
  options: TEXTURE_STAGE_OPTIONS,
  examples: ["height.png -o color.png", "height.png --map normal --texture-size 2048"],
  async run({ inputs: [input], options, outputs, reporter }) {
    const { width, height } = await textureFromFile(input, options, outputs, reporter);
    return { details: { map: options.map, width, height } };
  },
});

if (import.meta.main) await runTask(task);
