import { NotAudioError } from "../audio/refusals.ts";
import { EarthtoneError, UsageError } from "../errors.ts";
import { recordedOptions } from "../formats/record.ts";
import type { Notes } from "../library/entry.ts";
import { TERRAIN_OPTIONS, type TerrainOptions } from "../options/terrain.ts";
import type { Raised, Reply, Request } from "./library_worker.ts";

/**
 * A busy thread's heap only grows, and WebAssembly never gives memory back. A fresh thread costs
 * about half a second, which this many lands make up for.
 */
const LANDS_A_THREAD = 25;

const ERRORS = {
  "not audio": NotAudioError,
  usage: UsageError,
  known: EarthtoneError,
  unexpected: Error,
};

type Warn = (message: string) => void;

/** Makes terrains on a thread of its own, one step at a time. */
export class Maker {
  #worker: Worker | undefined;
  #lands = 0;

  /** Builds and measures a land, and writes nothing. */
  async raise(path: string, song: string, options: TerrainOptions, warn: Warn): Promise<Raised> {
    if (this.#lands >= LANDS_A_THREAD) this.close();
    this.#lands++;
    const plain = recordedOptions(TERRAIN_OPTIONS, options);
    return (await this.#ask({ step: "raise", path, song, options: plain }, warn)).raised!;
  }

  /** Writes the land that was raised last. */
  async write(folder: string, notes: Notes, warn: Warn): Promise<void> {
    await this.#ask({ step: "write", folder, notes }, warn);
  }

  /** Ends the thread. The next request starts another. */
  close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#lands = 0;
  }

  async #ask(request: Request, warn: Warn): Promise<Reply> {
    const worker = this.#worker ??= new Worker(new URL("./library_worker.ts", import.meta.url), {
      type: "module",
    });
    const reply = await new Promise<Reply>((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve({ warnings: [], error: { kind: "unexpected", message: event.message } });
      };
      worker.postMessage(request);
    });
    reply.warnings.forEach((message) => warn(message));
    if (!reply.error) return reply;
    // After a crash, a decoder may be in any state, and the next song must not meet it.
    if (reply.error.kind === "unexpected") this.close();
    throw new ERRORS[reply.error.kind](reply.error.message);
  }
}
