import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { encodeHeightPng } from "../lib/formats/height_png.ts";
import { readSpectrum } from "../lib/io/spectrum_file.ts";
import { text } from "../lib/options/kinds.ts";
import { HEIGHT_OPTIONS } from "../lib/options/land.ts";
import { checkPngOutput } from "../lib/pipeline/destination.ts";
import { landSummary, raiseLand } from "../lib/pipeline/land.ts";

export const task = defineTask({
  name: "height",
  summary: "Raise land from a spectrum, and write it as a 16-bit height map.",
  inputs: ["SPECTRUM.bin"],
  options: {
    output: text("path", { help: "The PNG to write.", short: "o", default: "height.png" }),
    ...HEIGHT_OPTIONS,
    size: { ...HEIGHT_OPTIONS.size, defaultText: "the spectrum's own" },
    seed: { ...HEIGHT_OPTIONS.seed, defaultText: "the spectrum's own" },
  },
  examples: [
    "spectrum.bin -o height.png",
    "spectrum.bin --landform canyons --size 1025 --seed random -o canyons.png",
  ],
  async run({ inputs: [input], options, outputs, reporter }) {
    checkPngOutput(options.output, outputs);
    const land = await raiseLand(await readSpectrum(input), input, options, reporter);
    await outputs.write(options.output, encodeHeightPng(land.map));
    const { map: { columns, rows, info: { landform, seed } }, reason } = land;
    return {
      summary: landSummary(land),
      details: { landform, reason, seed, columns, rows, options: land.options },
    };
  },
});

if (import.meta.main) await runTask(task);
