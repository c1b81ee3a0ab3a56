import { clockText } from "../lib/audio/refusals.ts";
import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { text } from "../lib/options/kinds.ts";
import { PASSAGE_OPTIONS } from "../lib/options/land.ts";
import { decodeToFile } from "../lib/pipeline/decode.ts";

export const task = defineTask({
  name: "decode",
  summary: "Turn audio of any format, or - for standard input, into raw mono float32 samples.",
  inputs: ["SONG"],
  options: {
    output: text("path", {
      help: "The file of samples; its sample rate goes in a .json file beside it.",
      short: "o",
      default: "mono.f32",
    }),
    ...PASSAGE_OPTIONS,
  },
  examples: ["song.mp3 -o mono.f32", "song.flac --start 1:30 --duration 20 -o chorus.f32"],
  async run({ inputs: [song], options, outputs, reporter }) {
    const decoded = await decodeToFile(song, options.output, options, outputs, reporter);
    const { format, sampleRate, channels, frames } = decoded;
    const layout = channels === 1 ? "mono" : `${channels} channels`;
    return {
      summary: [`${format}, ${sampleRate} Hz, ${layout}: ${clockText(frames / sampleRate)}`],
      details: { ...decoded },
    };
  },
});

if (import.meta.main) await runTask(task);
