// Each case makes 10 s of sound, so 200 ms is 50 times faster than real time.
import { Crumble } from "../../lib/synth/crumble.ts";
import { Engine } from "../../lib/synth/engine.ts";
import { synthPad } from "../../lib/synth/pad.ts";
import { sonify } from "../../lib/synth/sonify.ts";
import { shapedMap } from "../support/shaped_map.ts";

const duration = 10;

for (const [rate, how] of [[48000, "direct FFT"], [44100, "chirp FFT"]] as const) {
  Deno.bench(`pad, 10 s chord at ${rate} Hz (${how})`, async () => {
    await synthPad({ note: [220, 277, 330], duration, rate });
  });
}

const block = new Float32Array(2 * 128);
for (const [name, voice] of Object.entries({ engine: new Engine(), crumble: new Crumble() })) {
  Deno.bench(`${name}, 10 s in stereo blocks of 128`, () => {
    for (let frame = 0; frame < duration * 48000; frame += 128) voice.fill(block, 2);
  });
}

const land = shapedMap((east, south) => 0.5 + 0.5 * Math.sin(9 * east) * Math.sin(30 * south), {
  seaLevel: 0.2,
}, 513);
Deno.bench("sonify, 10 s", async () => {
  await sonify(land, { duration });
});
