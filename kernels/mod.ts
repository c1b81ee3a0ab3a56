// AssemblyScript. `deno task kernels` compiles it into lib/math/kernel_code.ts.
export { binPowers, sumBands, windowFrame } from "./frames";
export { advanceMarch, beginMarch, findOutlets } from "./march";
export { extendRow, filterRow, mixRows } from "./resample";
