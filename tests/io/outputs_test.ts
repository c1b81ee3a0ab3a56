import assert from "node:assert/strict";
import { Outputs } from "../../lib/io/outputs.ts";
import { join, stem } from "../../lib/io/paths.ts";
import { inFolder } from "../support/run.ts";
import { filesIn } from "../support/terrain.ts";

Deno.test(
  "files take their names together, and can be read before that",
  inFolder(async (folder) => {
    const outputs = new Outputs(), path = join(folder, "a", "b", "one.txt");
    await outputs.write(path, "one");
    await outputs.write(join(folder, "two.bin"), [Uint8Array.of(1), Uint8Array.of(2, 3)]);
    assert.ok(filesIn(folder).every((name) => name.endsWith(".tmp")));
    assert.equal(Deno.readTextFileSync(outputs.readable(path)), "one");
    assert.deepEqual(outputs.commit().map(({ bytes }) => bytes), [3, 3]);
    assert.deepEqual(filesIn(folder), ["a/b/one.txt", "two.bin"]);
  }),
);

Deno.test(
  "discarding keeps earlier results, and removes new folders",
  inFolder(async (folder) => {
    Deno.writeTextFileSync(join(folder, "old.txt"), "old");
    const outputs = new Outputs();
    await outputs.write(join(folder, "old.txt"), "new");
    outputs.open(join(folder, "a", "b", "open.txt"));
    outputs.discard();
    assert.deepEqual([...Deno.readDirSync(folder)].map(({ name }) => name), ["old.txt"]);
    assert.equal(Deno.readTextFileSync(join(folder, "old.txt")), "old");
  }),
);

Deno.test(
  "an input is protected under any of its names",
  inFolder((folder) => {
    const input = join(folder, "song.wav");
    Deno.writeTextFileSync(input, "sound");
    Deno.symlinkSync(input, join(folder, "soft"));
    Deno.symlinkSync(folder, join(folder, "here"));
    Deno.linkSync(input, join(folder, "hard"));
    const outputs = new Outputs();
    outputs.protect(input);
    for (const name of ["song.wav", "soft", "hard", "here/song.wav"]) {
      assert.throws(() => outputs.check(join(folder, name)), /would overwrite the input/, name);
    }
  }),
);

Deno.test(
  "two outputs cannot share a name",
  inFolder((folder) => {
    const outputs = new Outputs();
    outputs.open(join(folder, "x"));
    assert.throws(() => outputs.open(join(folder, "x")), /two outputs/);
    outputs.discard();
  }),
);

Deno.test("a song's stem never leaves its folder", () => {
  const stems = {
    "a.b.wav": "a.b",
    ".wav": ".wav",
    "...wav": "...wav",
    "..wav": "..wav",
    "x": "x",
  };
  for (const [name, expected] of Object.entries(stems)) {
    assert.equal(stem(`/music/${name}`), expected);
  }
});
