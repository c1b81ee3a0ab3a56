// The worker of preview_png.ts. The first two imports load what it will need while it waits.
import "../formats/png_writer.ts";
import "../preview/render.ts";
import { type PreviewJob, previewPng } from "./preview_png.ts";

const parent = self as unknown as Worker;

parent.onmessage = async ({ data }: MessageEvent<PreviewJob>) => {
  parent.postMessage(await previewPng(data).catch(() => undefined));
};
