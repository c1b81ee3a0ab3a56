import assert from "node:assert/strict";
import { randomStream } from "../../lib/math/random.ts";
import { wavBytes } from "../support/audio.ts";
import {
  assertSame,
  be32,
  bytesOf,
  encode,
  EVERY_KIND,
  ffmpegMean,
  find,
  id3Tag,
  largestDifference,
  needsFfmpeg,
  patched,
  read,
  refused,
  songChannels,
  songWav,
} from "./support.ts";

const SECONDS = 1.01;
const wav = songWav(SECONDS);
const { samples: original } = await read(wav);

/** Runs the cases two at a time, and names the one that fails. */
async function each(cases: string[], check: (options: string) => Promise<void>) {
  const queue = [...cases];
  const work = async () => {
    for (let options; (options = queue.pop());) {
      await check(options).catch((cause) => assert.fail(`${options}: ${cause.message}`));
    }
  };
  await Promise.all([work(), work()]);
}

Deno.test("lossless formats give the WAV's very samples", needsFfmpeg, async () => {
  const codecs = (format: string, names: string) =>
    names.split(" ").map((name) => `-c:a ${name} -f ${format}`);
  await each([
    ...codecs("wav", "pcm_s24le pcm_s32le pcm_s64le pcm_f32le pcm_f64le"),
    ...codecs("aiff", "pcm_s16be pcm_s16le pcm_s24be pcm_s32be pcm_f32be pcm_f64be"),
    ...codecs("caf", "pcm_s16be pcm_s24le pcm_f32le pcm_f64be"),
    ...codecs("au", "pcm_s16be pcm_f32be"),
    ...codecs("ipod", "alac"),
    ...codecs("mov", "alac"),
    ...codecs("ogg", "flac"),
    "-rf64 always -f wav",
    "-write_bext 1 -f wav",
    "-c:a alac -sample_fmt s32p -f ipod",
    "-sample_fmt s32 -f flac",
    "-compression_level 0 -f flac",
    "-compression_level 8 -frame_size 1000 -f flac",
    "-compression_level 12 -f flac",
    ...["indep", "left_side", "right_side", "mid_side"].map((mode) => `-ch_mode ${mode} -f flac`),
  ], async (options) => {
    const { samples, warnings, sampleRate } = await read(await encode(wav, options));
    assertSame(samples, original);
    assert.deepEqual([sampleRate, warnings], [44100, []]);
  });
});

Deno.test("FLAC and ALAC are exact for noise, silence and full scale", needsFfmpeg, async () => {
  const random = randomStream(1);
  const passages = [
    () => 2 * random() - 1,
    () => 0.25,
    () => random() < 0.01 ? 1e-4 : 0,
    (i: number, channel: number) => (1 - 1.9 * channel) * Math.sin(i / 40),
  ];
  const shapes = [[1, 16], [2, 16], [2, 24], [6, 24]];
  for (const [count, bits] of shapes) {
    const channels = songChannels(1, 44100, count).map((samples, channel) =>
      samples.map((x, i) => passages[Math.floor(i / 9000)]?.(i, channel % 2) ?? x)
    );
    const source = wavBytes(channels, 44100, bits);
    const { samples } = await read(source);
    const alac = ["", "-compression_level 0 ", "-max_prediction_order 30 "];
    await each(
      ["-f flac", ...alac.map((options) => `${options}-c:a alac -f ipod`)],
      async (options) => {
        assertSame((await read(await encode(source, options))).samples, samples);
      },
    );
  }
});

Deno.test("lossy formats agree with ffmpeg, at the source's rate", needsFfmpeg, async () => {
  // Noise substitution draws other random numbers in each decoder.
  const aac = "-c:a aac -aac_coder fast -aac_pns 0";
  await each([
    ...["pcm_u8", "pcm_alaw", "pcm_mulaw", "adpcm_ima_wav", "adpcm_ms", "libmp3lame"]
      .map((codec) => `-c:a ${codec} -f wav`),
    "-c:a pcm_s8 -f aiff",
    "-c:a pcm_alaw -f caf",
    "-c:a pcm_mulaw -f au",
    "-f mp3",
    "-q:a 2 -f mp3",
    "-b:a 320k -joint_stereo 0 -f mp3",
    "-b:a 32k -ar 48000 -write_xing 0 -f mp3",
    "-ac 1 -f mp3",
    "-ar 22050 -f mp3",
    "-ar 8000 -ac 1 -f mp3",
    "-f mp2",
    "-c:a libvorbis -f ogg",
    "-c:a libvorbis -ac 6 -f ogg",
    "-c:a libopus -f ogg",
    "-c:a libopus -ac 6 -frame_duration 60 -f ogg",
    `${aac} -f ipod`,
    `${aac} -b:a 32k -f ipod`,
    `${aac} -ac 6 -f ipod`,
    `${aac} -ar 16000 -ac 1 -f ipod`,
    `${aac} -ar 8000 -f ipod`,
    `${aac} -ar 96000 -f mov`,
    `${aac} -ar 22050 -f adts`,
    `${aac} -movflags empty_moov+default_base_moof -frag_duration 200000 -f mp4`,
    `-f lavfi -i color=size=16x16:duration=1 -c:v mpeg4 ${aac} -f mp4`,
  ], async (options) => {
    const bytes = await encode(wav, options);
    const { samples, sampleRate, channels, warnings } = await read(bytes);
    const isOpus = options.includes("opus");
    const rate = isOpus ? 48000 : Number(/-ar (\d+)/.exec(options)?.[1] ?? 44100);
    const wanted = [rate, Number(/-ac (\d)/.exec(options)?.[1] ?? 2), []];
    assert.deepEqual([sampleRate, channels, warnings], wanted);
    const reference = await ffmpegMean(bytes, channels, isOpus ? ["-c:a", "libopus"] : []);
    assert.ok(Math.abs(samples.length - reference.length) <= 1152, "the length");
    // With no edit list the priming stays. Its first packet is half of an overlap, so it is no sound.
    const from = /adts|empty_moov/.test(options) ? 1024 : 0;
    assertSame(samples.subarray(0, from), new Float32Array(from));
    const difference = largestDifference(samples.subarray(from), reference.subarray(from));
    assert.ok(difference < 2e-4, `samples differ by ${difference}`);
  });
});

Deno.test("Apple's IMA ADPCM is near its source", needsFfmpeg, async () => {
  await each(["-c:a adpcm_ima_qt -f aiff", "-c:a adpcm_ima_qt -f caf"], async (options) => {
    const bytes = await encode(wav, options);
    // ffmpeg carries seven low bits from packet to packet, which a seek cannot.
    assertSame((await read(bytes)).samples, await ffmpegMean(bytes, 2), 256 / 32768);
  });
});

Deno.test("priming and padding are dropped, even from a 50 ms hit", needsFfmpeg, async () => {
  const hit = songWav(0.05, 48000);
  const { samples: clean } = await read(hit);
  const kinds = [EVERY_KIND.mp3, EVERY_KIND.vorbis, EVERY_KIND.opus, EVERY_KIND.m4a, "-f flac"];
  /** How far the samples are from the hit, were they late by `lag` frames. */
  const misfit = (samples: Float32Array, lag: number) =>
    clean.reduce((sum, x, i) => sum + (x - (samples[i + lag] ?? 0)) ** 2, 0);
  await each(kinds, async (options) => {
    const { samples, warnings } = await read(await encode(hit, `-b:a 256k ${options}`));
    assert.equal(samples.length, clean.length);
    const misfits = Array.from({ length: 2201 }, (_, i) => misfit(samples, i - 1100));
    assert.equal(misfits.indexOf(Math.min(...misfits)) - 1100, 0, "the lag that fits best");
    assert.ok(misfit(samples, 0) < 0.02 * misfit(new Float32Array(), 0), "it is the same sound");
    assert.deepEqual(warnings, []);
  });
});

Deno.test("iTunes' gapless tag trims an M4A", needsFfmpeg, async () => {
  const bare = await encode(wav, "-aac_coder fast -use_editlist 0 -f ipod");
  const box = (name: string, ...body: (string | Uint8Array)[]) =>
    bytesOf(be32(8 + bytesOf(...body).length), name, ...body);
  const counts = " 00000000 00000840 00000000 0000000000009C40";
  const item = box(
    "----",
    box("name", "\0\0\0\0iTunSMPB"),
    box("data", "\0\0\0\x01\0\0\0\0", counts),
  );
  const [movie, tags] = [find(bare, "moov") + 4, find(bare, "udta") - 4];
  const tagged = bytesOf(
    bare.subarray(0, movie - 8),
    box(
      "moov",
      bare.subarray(movie, tags),
      box("udta", box("meta", "\0\0\0\0", box("ilst", item))),
    ),
  );
  const { samples: whole } = await read(bare);
  assertSame((await read(tagged)).samples, whole.subarray(2112, 2112 + 40000), 0.02);
});

Deno.test("CAF holds ALAC and AAC", needsFfmpeg, async () => {
  const { samples } = await read(await encode(wav, "-c:a alac -f caf"));
  assertSame(samples.subarray(0, original.length), original);

  // ffmpeg writes no AAC to CAF, so the packets of an ADTS stream are laid out here.
  const adts = await encode(wav, "-aac_coder fast -aac_pns 0 -f adts");
  const packets = [];
  for (let at = 0, size; at < adts.length; at += size) {
    size = (adts[at + 3] & 3) << 11 | adts[at + 4] << 3 | adts[at + 5] >> 5;
    packets.push(adts.subarray(at + 7, at + size));
  }
  const words = (...values: number[]) => values.flatMap(be32);
  const chunk = (name: string, body: Uint8Array) => bytesOf(name, words(0, body.length), body);
  const sizes = packets.flatMap(({ length }) => [128 | length >> 7, length & 127]);
  const caf = bytesOf(
    "caff\0\x01\0\0",
    chunk("desc", bytesOf(words(0x40e58880, 0), "aac ", words(0, 0, 1024, 2, 0))),
    chunk("kuki", bytesOf([3, 22, 0, 0, 0, 4, 17, 0x40], new Uint8Array(12), [5, 2, 0x12, 0x10])),
    chunk("pakt", bytesOf(words(0, packets.length, 0, 40000, 1024, 0), sizes)),
    chunk("data", bytesOf(words(0), ...packets)),
  );
  assertSame((await read(caf)).samples, (await ffmpegMean(adts, 2)).subarray(1024, 41024), 1e-4);
});

Deno.test("a large cover or tag changes nothing, even one full of sound", needsFfmpeg, async () => {
  const decoy = await encode(songWav(1, 32000), "-f mp3");
  const cover = bytesOf(...Array(200).fill(decoy));
  await each([EVERY_KIND.mp3, EVERY_KIND.flac, EVERY_KIND.adts], async (options) => {
    const bytes = await encode(wav, options);
    const tagged = await read(bytesOf(id3Tag(cover), bytes, "TAG", new Uint8Array(125)));
    assertSame(tagged.samples, (await read(bytes)).samples);
    assert.deepEqual(tagged.warnings, []);
  });
  const flac = await encode(wav, "-f flac");
  const picture = bytesOf(be32(6 << 24 | flac.length), flac);
  const covered = bytesOf(flac.subarray(0, 42), picture, flac.subarray(42));
  assertSame((await read(covered)).samples, original);
});

Deno.test("files joined end to end play one after another", needsFfmpeg, async () => {
  await each([EVERY_KIND.vorbis, EVERY_KIND.opus], async (options) => {
    const [first, second] = [await encode(wav, options), await encode(songWav(0.5), options)];
    const [{ samples, warnings }, a, b] = await Promise.all(
      [bytesOf(first, second), first, second].map(read),
    );
    assertSame(samples, Float32Array.from([...a.samples, ...b.samples]));
    assert.deepEqual(warnings, []);
  });
  const mp3 = await encode(wav, "-f mp3");
  const { samples, warnings } = await read(bytesOf(mp3, mp3));
  assert.ok(Math.abs(samples.length - 2 * original.length) < 5 * 1152);
  assert.deepEqual(warnings, []);
  await refused(bytesOf(mp3, await encode(wav, "-ar 32000 -f mp3")), /MP3 whose rate changes/);
});

Deno.test("other formats are named, as is copy protection", needsFfmpeg, async () => {
  await refused(await encode(wav, "-f webm"), /^WebM can be read only through ffmpeg/);
  await refused(await encode(wav, "-f asf"), /^WMA can be/);
  await refused(await encode(wav, "-c:a ac3 -f mp4"), /^MP4 with the codec "ac-3"/);
  const m4a = await encode(wav, EVERY_KIND.m4a);
  await refused(patched(m4a, find(m4a, "mp4a"), "drms"), /copy-protected/);
});
