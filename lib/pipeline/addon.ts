import { zipSync } from "fflate";
import { EarthtoneError } from "../errors.ts";
import { onFile, statIfPresent } from "../io/files.ts";
import { join, PROJECT_ROOT } from "../io/paths.ts";

/** The Python module's name, and the zip's one folder: both kinds of installation accept that. */
const MODULE = "earthtone";
/** The tasks that the add-on runs. */
const TASKS = ["decode", "spectrum", "height", "texture", "mesh", "world", "flight", "sonify"];
/** One date for every entry, so that the same source gives the same zip. Zips hold local time. */
const ENTRY_DATE = new Date(2000, 0, 1);

/** Contents by their path in the zip. */
type Files = Record<string, Uint8Array>;

function read(path: string): Uint8Array {
  return onFile("read", path, () => Deno.readFileSync(path));
}

function filesBelow(folder: string, prefix: string): Files {
  const entries = onFile("read", folder, () => [...Deno.readDirSync(folder)]);
  const files: Files = {};
  for (const { name, isDirectory } of entries.sort((a, b) => a.name < b.name ? -1 : 1)) {
    if (name.startsWith(".") || name === "__pycache__") continue;
    if (isDirectory) Object.assign(files, filesBelow(join(folder, name), `${prefix}${name}/`));
    else files[prefix + name] = read(join(folder, name));
  }
  return files;
}

/** The project's `deno.json`, less the packages that only its tests and checks would download. */
function trimmedConfig(root: string, sources: Files): Uint8Array {
  const decoder = new TextDecoder();
  const { nodeModulesDir, tasks, imports } = JSON.parse(
    decoder.decode(read(join(root, "deno.json"))),
  );
  const code = Object.values(sources).map((bytes) => decoder.decode(bytes)).join("\n");
  const isUsed = (name: string): boolean =>
    code.includes(`"${name}"`) || code.includes(`"${name}/`);
  const config = {
    nodeModulesDir,
    tasks: Object.fromEntries(TASKS.map((name) => [name, tasks[name]])),
    imports: Object.fromEntries(Object.entries(imports).filter(([name]) => isUsed(name))),
  };
  return new TextEncoder().encode(`${JSON.stringify(config, null, 2)}\n`);
}

/** Names this exact toolkit, so that the add-on never reuses what another one cached. */
async function digestOf(files: Files): Promise<Uint8Array> {
  const all = await new Blob(Object.values(files) as BlobPart[]).arrayBuffer();
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", all));
  return new TextEncoder().encode(digest.toHex());
}

async function toolkitFiles(root: string): Promise<Files> {
  const files = filesBelow(join(root, "lib"), "lib/");
  for (const name of TASKS) files[`scripts/${name}.ts`] = read(join(root, "scripts", `${name}.ts`));
  files["deno.json"] = trimmedConfig(root, files);
  files["deno.lock"] = read(join(root, "deno.lock"));
  files["digest.txt"] = await digestOf(files);
  return files;
}

/** The zip that Blender installs: the add-on, with the toolkit's source inside it. */
export async function addonZip(): Promise<Uint8Array> {
  const root = PROJECT_ROOT;
  if (!root || !statIfPresent(join(root, "blender_addon"))) {
    throw new EarthtoneError("this copy of Earthtone lacks blender_addon; build it in a checkout");
  }
  const files = filesBelow(join(root, "blender_addon", MODULE), `${MODULE}/`);
  files[`${MODULE}/LICENSE`] = read(join(root, "LICENSE"));
  for (const [path, bytes] of Object.entries(await toolkitFiles(root))) {
    files[`${MODULE}/toolkit/${path}`] = bytes;
  }
  return zipSync(files, { mtime: ENTRY_DATE });
}
