import type { PreviewOptions } from "../options/preview.ts";
import type { Progress } from "../progress.ts";
import type { Heightmap } from "../terrain/heightmap.ts";
import type { Image } from "../texture/image.ts";

/** All that a preview is drawn from. It can be sent to a worker. */
export interface PreviewJob {
  map: Heightmap;
  color: Image;
  options: PreviewOptions;
}

/** Past this many vertices, a copy for the worker would cost more memory than the time is worth. */
const MOST_VERTICES_TO_COPY = 1 << 23;

/** A preview as a PNG, on this thread. */
export async function previewPng(
  { map, color, options }: PreviewJob,
  progress?: Progress,
): Promise<Uint8Array> {
  const { renderPreview } = await import("../preview/render.ts");
  const { encodePng } = await import("../formats/png_writer.ts");
  return encodePng(await renderPreview(map, color, options, progress));
}

/**
 * Draws one preview on the second core, while this thread writes the other files. Make it early, so
 * that it has loaded by then. Without a second core, or should the worker fail, this thread draws it.
 */
export class PreviewArtist implements Disposable {
  readonly #worker: Worker | undefined;
  readonly #drawn = Promise.withResolvers<Uint8Array | undefined>();

  constructor(wanted: boolean) {
    if (!wanted || navigator.hardwareConcurrency < 2) return;
    this.#worker = new Worker(new URL("./preview_worker.ts", import.meta.url), { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#drawn.resolve(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#drawn.resolve(undefined);
    };
  }

  /** Begins the preview, and gives a function that finishes it. */
  begin(job: PreviewJob): (progress: Progress) => Promise<Uint8Array> {
    if (this.#worker && job.map.samples.length <= MOST_VERTICES_TO_COPY) {
      this.#worker.postMessage(job);
    } else this.#drawn.resolve(undefined);
    return async (progress) => await this.#drawn.promise ?? await previewPng(job, progress);
  }

  [Symbol.dispose](): void {
    this.#worker?.terminate();
  }
}
