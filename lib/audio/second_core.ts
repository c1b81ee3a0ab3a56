import type { CodecSetup, Decoder } from "./codecs/codec.ts";
import { decodeSegment, type Segment, SegmentBuffer } from "./segment.ts";

/** A segment's state. One that nobody has taken yet holds its own index, which is never negative. */
export const STATE = { taken: -1, intact: -2, damaged: -3 } as const;

/** A segment on offer: whichever thread first swaps `index` out of `state` decodes it. */
export interface Offer {
  index: number;
  state: Int32Array;
  segment: Segment;
}

/** Segments on offer at a time: enough that neither thread waits for the other. */
const SLOTS = 6;

/** Decodes an offer unless the other thread has taken it, and says whether it did. */
export function takeOffer(decoder: Decoder, { index, state, segment }: Offer): boolean {
  if (Atomics.compareExchange(state, 0, index, STATE.taken) !== index) return false;
  Atomics.store(state, 0, decodeSegment(decoder, segment) ? STATE.intact : STATE.damaged);
  return true;
}

/** A worker that decodes what this thread has not got to. Should it fail, this thread does all. */
export class SecondCore {
  readonly #worker = new Worker(new URL("./segment_worker.ts", import.meta.url), {
    type: "module",
  });
  #failed = false;
  #wake = (): void => {};

  constructor(setup: CodecSetup) {
    this.#worker.onmessage = () => this.#wake();
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#failed = true;
      this.#wake();
    };
    this.#worker.postMessage(setup);
  }

  /** Segments `first` up to `end`, in order. Each is valid until the next is asked for. */
  async *decode(
    decoder: Decoder,
    first: number,
    end: number,
    load: (buffer: SegmentBuffer, index: number) => Segment,
  ): AsyncIterable<{ samples: Float32Array; intact: boolean }> {
    const slots = Array.from({ length: SLOTS }, () => ({
      buffer: new SegmentBuffer((bytes) => new SharedArrayBuffer(bytes)),
      state: new Int32Array(new SharedArrayBuffer(4)),
    }));
    const offers: Offer[] = [];
    for (let index = first; index < end || offers.length > 0;) {
      for (; index < end && offers.length < SLOTS; index++) {
        const { buffer, state } = slots[index % SLOTS];
        const offer = { index, state, segment: load(buffer, index) };
        Atomics.store(state, 0, index);
        offers.push(offer);
        this.#worker.postMessage(offer);
      }
      const [{ index: due, state, segment }] = offers;
      while (Atomics.load(state, 0) >= STATE.taken) {
        if (this.#failed) Atomics.store(state, 0, due);
        if (offers.some((offer) => takeOffer(decoder, offer))) continue;
        await new Promise<void>((resolve) => this.#wake = resolve);
      }
      offers.shift();
      yield { samples: segment.out, intact: Atomics.load(state, 0) === STATE.intact };
    }
  }

  close(): void {
    this.#worker.terminate();
  }
}
