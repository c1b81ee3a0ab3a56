import assert from "node:assert/strict";
import * as fc from "fast-check";
import { EarthtoneError } from "../../lib/errors.ts";
import { randomStream } from "../../lib/math/random.ts";
import {
  assertSame,
  bytesOf,
  encode,
  EVERY_KIND,
  find,
  needsFfmpeg,
  patched,
  read,
  refused,
  songWav,
} from "./support.ts";

const files = new Map<string, Uint8Array>();
if (!needsFfmpeg.ignore) {
  const wav = songWav(1);
  for (const [kind, options] of Object.entries(EVERY_KIND)) {
    files.set(kind, await encode(wav, options));
  }
}

const noise = (length: number, random = randomStream(1)) =>
  new Uint8Array(length).map(() => 256 * random());

Deno.test(
  "a truncated file gives the part that is there, with a warning",
  needsFfmpeg,
  async (t) => {
    for (const [kind, bytes] of files) {
      await t.step(kind, async () => {
        const whole = await read(bytes);
        const { samples, warnings } = await read(bytes.subarray(0, Math.floor(0.7 * bytes.length)));
        assert.ok(samples.length > 0.4 * whole.samples.length, `${samples.length} frames`);
        assert.ok(samples.length < 0.8 * whole.samples.length, `${samples.length} frames`);
        assertSame(samples, whole.samples.subarray(0, samples.length));
        assert.equal(warnings.length, 1);
        assert.match(warnings[0], /^the file is cut short; using the 0\.\d+ s/);
      });
    }
  },
);

Deno.test("an M4A that lost the index at its end says so", needsFfmpeg, async () => {
  const m4a = await encode(songWav(1), "-aac_coder fast -f ipod");
  await refused(m4a.subarray(0, find(m4a, "moov") - 100), /index is missing/);
  await refused(m4a.subarray(0, find(m4a, "stsz") + 20), /index is incomplete/);
});

Deno.test("damage in the middle costs only that part, with a warning", needsFfmpeg, async (t) => {
  for (const kind of ["flac", "mp3", "vorbis", "opus", "Ogg FLAC", "adts", "m4a"]) {
    await t.step(kind, async () => {
      const bytes = files.get(kind)!;
      const { samples: whole } = await read(bytes);
      const { samples, warnings } = await read(patched(bytes, bytes.length * 0.6 | 0, noise(900)));
      assert.match(warnings[0], /parts of it are damaged/);
      assert.ok(samples.length > 0.7 * whole.length);
      assertSame(samples.subarray(0, 10000), whole.subarray(0, 10000));
      assert.ok(samples.subarray(-3000).some((x) => Math.abs(x) > 0.005), "the end is heard");
    });
  }
});

Deno.test("an ALAC packet that claims hours of sound costs only itself", needsFfmpeg, async () => {
  const alac = files.get("alac")!;
  const { samples: whole } = await read(alac);
  const { samples, warnings } = await read(patched(alac, find(alac, "mdat") + 6, [0x13, 255, 255]));
  assertSame(samples, whole.fill(0, 0, 4096));
  assert.match(warnings[0], /parts of it are damaged/);
});

Deno.test("noise behind a valid header is refused, not read as sound", needsFfmpeg, async () => {
  const [flac, vorbis, m4a] = ["flac", "vorbis", "m4a"].map((kind) => files.get(kind)!);
  await refused(bytesOf(flac.subarray(0, 42), noise(50000)), /FLAC file is damaged/);
  await refused(bytesOf(vorbis.subarray(0, 58), noise(50000)), /Ogg file is damaged/);
  const sound = find(m4a, "mdat") + 4;
  await refused(patched(m4a, sound, noise(m4a.length - sound)), /M4A file is damaged/);
  await refused(bytesOf("\xff\xfb\x90\x00", noise(500000)), /not audio/);
});

async function assertSamplesOrCleanError(bytes: Uint8Array) {
  try {
    const { samples } = await read(bytes);
    assert.ok(samples.length > 0 && samples.every(Number.isFinite));
  } catch (error) {
    if (!(error instanceof EarthtoneError)) throw error;
    assert.doesNotMatch(error.message, /\n|undefined/);
  }
}

/** `FUZZ_RUNS=5000 deno test -A tests/audio/damage_test.ts` makes a longer run. */
const numRuns = Number(Deno.env.get("FUZZ_RUNS") ?? 50);

Deno.test(
  "fuzz: a file with any bytes changed gives samples or a clean error",
  needsFfmpeg,
  async (t) => {
    const extreme = fc.constantFrom([0, 0, 0, 0], [0, 0, 0, 1], [255, 255, 255, 255], [127, 255]);
    const patch = fc.oneof(extreme, fc.uint8Array({ minLength: 1, maxLength: 4 }));
    // Most changes go to the headers, where the parsers are.
    const place = fc.oneof(fc.nat(64), fc.nat(1200), fc.nat(1e6));
    const changes = fc.array(fc.tuple(place, patch), { minLength: 1, maxLength: 6 });
    for (const [kind, bytes] of files) {
      const property = fc.asyncProperty(changes, fc.option(place, { freq: 2 }), (edits, end) => {
        const changed = edits.reduce(
          (file, [at, by]) => patched(file, at % (file.length - 4), by),
          bytes,
        );
        return assertSamplesOrCleanError(changed.subarray(0, end ?? undefined));
      });
      await t.step(kind, () => fc.assert(property, { seed: 4, numRuns }));
    }
  },
);

Deno.test("fuzz: any bytes after a magic number give samples or a clean error", async () => {
  const magic = fc.constantFrom(
    ...["", "RIFF\0\0\0\0WAVEfmt ", "RF64\0\0\0\0WAVEds64", "FORM\0\0\0\0AIFCCOMM", ".snd\0\0\0"],
    ...["caff\0\x01\0\0desc", "fLaC", "OggS\0", "\0\0\0\0moov", "ID3\x03", "\xff\xfb", "\xff\xf1"],
  );
  const property = fc.asyncProperty(
    magic,
    fc.uint8Array({ maxLength: 600, size: "max" }),
    (head, rest) => assertSamplesOrCleanError(bytesOf(head, rest)),
  );
  await fc.assert(property, { seed: 4, numRuns: 10 * numRuns });
});
