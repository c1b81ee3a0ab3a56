import { runTask } from "../lib/cli/run_task.ts";
import { defineTask } from "../lib/cli/task.ts";
import { terrainOutcome } from "../lib/cli/terrain_report.ts";
import { join } from "../lib/io/paths.ts";
import { text } from "../lib/options/kinds.ts";
import { TERRAIN_OPTIONS } from "../lib/options/terrain.ts";
import { demoPiece } from "../lib/pipeline/demo_piece.ts";
import { checkFolder, checkIsFolderName } from "../lib/pipeline/destination.ts";
import { checkTerrainOptions, makeTerrain } from "../lib/pipeline/terrain.ts";

const PIECE_NAME = "demo.wav";

export const task = defineTask({
  name: "demo",
  summary: "Compose a short piece and build its terrain, with no file of your own.",
  inputs: [],
  options: {
    output: text("path", { help: "The folder for the files.", short: "o", default: "out/demo" }),
    ...TERRAIN_OPTIONS,
  },
  examples: ["", "--landform fjords --format glb -o fjords"],
  async run({ options, outputs, reporter }) {
    const { output: folder } = options;
    checkTerrainOptions(options);
    checkIsFolderName(folder, "a folder");
    checkFolder(folder, [PIECE_NAME], outputs);
    reporter.stage("compose");
    const song = join(folder, PIECE_NAME);
    await outputs.write(song, await demoPiece());
    return terrainOutcome(await makeTerrain(song, folder, options, outputs, reporter));
  },
});

if (import.meta.main) await runTask(task);
