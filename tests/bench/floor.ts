// The least that any Deno program could take for a job: floor.ts INPUT BYTES_READ BYTES_WRITTEN
const [path, bytesRead, bytesWritten] = Deno.args;
const buffer = new Uint8Array(1 << 18);
using input = Deno.openSync(path);
for (let left = +bytesRead; left > 0;) left -= input.readSync(buffer) ?? left;
using output = Deno.createSync("floor.bin");
for (let left = +bytesWritten; left > 0;) left -= output.writeSync(buffer.subarray(0, left));
