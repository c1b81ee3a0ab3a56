// The voices played for a fixed time, with their controls following curves.
import type { CrumbleOptions, EngineOptions } from "../options/synth.ts";
import { checkEvents, Crumble } from "./crumble.ts";
import { Engine } from "./engine.ts";
import { type SoundStream, voiceBlocks } from "./sound.ts";

export function engineStream(options: EngineOptions): SoundStream {
  const { throttle, offset, distortion, duration, rate, seed } = options;
  const engine = new Engine({ throttle: throttle.at(0, duration), offset, distortion, rate, seed });
  const frames = Math.round(duration * rate);
  const blocks = voiceBlocks(engine, frames, (frame) => {
    engine.throttle = throttle.at(frame / rate, duration);
  });
  return { sampleRate: rate, channels: 1, loops: false, frames, blocks };
}

/** @throws {UsageError} if the curve asks for more events than fit. */
export function crumbleStream(options: CrumbleOptions): SoundStream {
  const { events, distortion, duration, rate, seed } = options;
  for (const value of events.values) checkEvents(value, rate);
  const crumble = new Crumble({ distortion, rate, seed });
  const frames = Math.round(duration * rate);
  const blocks = voiceBlocks(crumble, frames, (frame) => {
    crumble.events = events.at(frame / rate, duration);
  });
  return { sampleRate: rate, channels: 1, loops: false, frames, blocks };
}
