import { lerp } from "./scalar.ts";

/** Values joined by straight lines, and held before the first and after the last. */
export class Curve {
  /** Without `times`, in seconds and rising, the values are spread evenly over the whole sound. */
  constructor(readonly values: readonly number[], readonly times?: readonly number[]) {}

  at(seconds: number, durationSeconds: number): number {
    const { values, times } = this;
    const timeOf = (i: number): number =>
      times?.[i] ?? durationSeconds * i / (values.length - 1 || 1);
    const next = values.findIndex((_, i) => timeOf(i) > seconds);
    if (next <= 0) return values.at(next)!;
    const share = (seconds - timeOf(next - 1)) / (timeOf(next) - timeOf(next - 1));
    return lerp(values[next - 1], values[next], share);
  }

  /** As it is typed: `0,1,0.5` or `0=0,2.5=1`. */
  toString(): string {
    return this.values.map((value, i) => this.times ? `${this.times[i]}=${value}` : value).join(
      ",",
    );
  }

  toJSON(): string {
    return this.toString();
  }
}
