import { runSubcommand } from "../lib/cli/subcommands.ts";
import { defineTask, type Outcome, type Task } from "../lib/cli/task.ts";
import { writeSound } from "../lib/cli/write_sound.ts";
import { CRUMBLE_OPTIONS, ENGINE_OPTIONS, PAD_OPTIONS, wavOutput } from "../lib/options/synth.ts";
import { synthPad } from "../lib/synth/pad.ts";
import { crumbleStream, engineStream } from "../lib/synth/performance.ts";
import { streamOf } from "../lib/synth/sound.ts";

export const tasks: Task[] = [
  defineTask({
    name: "synth pad",
    summary: "Make a lush stereo tone or chord that loops without a seam (PADsynth).",
    inputs: [],
    options: { output: wavOutput("pad.wav"), ...PAD_OPTIONS },
    examples: [
      "--note A3,C#4,E4 --harmonics choir -o choir.wav",
      "--note 110 --harmonics 1,0,0.3,0,0.2 --bandwidth 15 -o - | earthtone terrain -",
    ],
    run(run): Promise<Outcome> {
      const { output: _, ...options } = run.options;
      return writeSound(run, async () => streamOf(await synthPad(options)));
    },
  }),
  defineTask({
    name: "synth engine",
    summary: "Make the rumble of a rocket engine, which never repeats.",
    inputs: [],
    options: { output: wavOutput("engine.wav"), ...ENGINE_OPTIONS },
    examples: ["--throttle 0,1,0.3 -o launch.wav", "--throttle 0=0,2=0,2.5=1 --duration 1:00"],
    run: (run) => writeSound(run, () => engineStream(run.options)),
  }),
  defineTask({
    name: "synth crumble",
    summary: "Make the crackle of rock being chewed away.",
    inputs: [],
    options: { output: wavOutput("crumble.wav"), ...CRUMBLE_OPTIONS },
    examples: ["--events 40 -o drill.wav", "--events 0,900,200,0 --duration 4 -o rockfall.wav"],
    run: (run) => writeSound(run, () => crumbleStream(run.options)),
  }),
];

if (import.meta.main) await runSubcommand(tasks);
