/**
 * Called by long computations with the share done, 0 to 1. They await it, so that the caller can
 * let signals and timers run.
 */
export type Progress = (fraction: number) => void | Promise<void>;

/** For callers that do not watch. */
export const ignoreProgress: Progress = () => {};

/** Where a run tells of its stages and of anything odd in its input. */
export interface Monitor {
  /** Begins a stage, which ends the one before it. */
  stage(name: string): Progress;
  warn(message: string): void;
}

/** Maps a step's own 0..1 onto the span `from`..`to` of its parent. */
export function within(progress: Progress, from: number, to: number): Progress {
  return (fraction) => progress(from + (to - from) * fraction);
}
