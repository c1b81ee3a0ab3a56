// The installed command: `earthtone <task> ...`, or `earthtone SONG` for `terrain`.
import { dispatch } from "../lib/cli/dispatch.ts";

if (import.meta.main) await dispatch(Deno.args);
