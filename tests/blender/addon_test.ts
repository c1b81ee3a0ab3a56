import assert from "node:assert/strict";
import { unzipSync } from "fflate";
import { dirname, join } from "../../lib/io/paths.ts";
import { PREVIEW_OPTIONS } from "../../lib/options/preview.ts";
import { flagName, type OptionSpecs } from "../../lib/options/spec.ts";
import { TERRAIN_OPTIONS } from "../../lib/options/terrain.ts";
import { addonZip } from "../../lib/pipeline/addon.ts";
import { VERSION } from "../../lib/version.ts";
import { blender } from "../support/blender.ts";
import { inFolder, lacks, ROOT, run, succeeds, task } from "../support/run.ts";

const CASES = join(ROOT, "tests", "blender", "addon");

/** A clean profile, whose path is an awkward one, with the zip and the command's options in it. */
async function cleanProfile(parent: string) {
  const folder = join(parent, "my профиль #1");
  const env: Record<string, string> = {
    PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
    PYTHONDONTWRITEBYTECODE: "1",
  };
  for (const name of ["CONFIG", "SCRIPTS", "DATAFILES"]) {
    Deno.mkdirSync(env[`BLENDER_USER_${name}`] = join(folder, name), { recursive: true });
  }
  await succeeds(task("addon", [], { cwd: folder }));
  const specs: OptionSpecs = TERRAIN_OPTIONS;
  const options = Object.entries(specs).filter(([name]) => !(name in PREVIEW_OPTIONS))
    .map(([name, spec]) => [flagName(name).replaceAll("-", "_"), spec]);
  Deno.writeTextFileSync(join(folder, "options.json"), JSON.stringify(Object.fromEntries(options)));
  return { cwd: folder, env };
}

Deno.test("the add-on's zip is one module, for both kinds of installation", async () => {
  const zip = await addonZip();
  const files = unzipSync(zip);
  const text = (name: string) => new TextDecoder().decode(files[`earthtone/${name}`]);
  assert.ok(Object.keys(files).every((path) => /^earthtone\/(?!.*__pycache__)/.test(path)));
  assert.ok(text("__init__.py").includes(`"version": (${VERSION.replaceAll(".", ", ")})`));
  assert.ok(text("blender_manifest.toml").includes(`\nversion = "${VERSION}"`));
  // Blender refuses a manifest whose short texts are longer than this, or end in punctuation.
  const shortTexts = [
    ...text("blender_manifest.toml").matchAll(/^(?:tagline|files|network) = "(.*)"/gm),
  ];
  assert.equal(shortTexts.filter(([, words]) => /^.{1,63}\w$/.test(words)).length, 3);
  for (const path of Object.keys(files).filter((name) => name.endsWith(".py"))) {
    assert.doesNotMatch(text(path.slice("earthtone/".length)), /^\s*(from|import) earthtone/m);
  }
  const { imports } = JSON.parse(text("toolkit/deno.json"));
  assert.ok("fast-png" in imports && !("gltf-validator" in imports));
});

Deno.test(
  "the add-on's operators work once it is installed in a clean Blender",
  { ignore: lacks("blender") },
  inFolder(async (folder) => {
    const { stderr } = await blender(join(CASES, "run_cases.py"), [], await cleanProfile(folder));
    assert.match(stderr, /^Ran [1-9]\d* tests.*\n\nOK$/m);
    assert.doesNotMatch(stderr, /Traceback/);
  }),
);

Deno.test(
  "the add-on works from Blender's window: menu, file browser, progress, Esc and undo",
  { ignore: lacks("blender", "xvfb-run", "xdotool") },
  inFolder(async (folder) => {
    const display = ["--auto-servernum", "--server-args=-screen 0 1024x768x24"];
    const command = ["blender", "--factory-startup", "-noaudio", "-P", join(CASES, "in_window.py")];
    const { stdout, stderr } = await succeeds(
      run("xvfb-run", [...display, ...command], await cleanProfile(folder)),
    );
    assert.match(stdout, /^ALL STEPS DONE$/m);
    assert.doesNotMatch(stdout + stderr, /Traceback|rna_ui/);
  }),
);
