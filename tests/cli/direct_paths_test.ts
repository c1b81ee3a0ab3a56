// The direct paths that spare a run two of Node's modules, against those modules.
import assert from "node:assert/strict";
import nodePath from "node:path";
import { parseArgs } from "node:util";
import * as fc from "fast-check";
import { tokensOf } from "../../lib/cli/tokens.ts";
import * as ours from "../../lib/io/path_text.ts";

Deno.test("paths come out as node:path gives them", () => {
  const step = fc.constantFrom(
    "a",
    "a",
    "b c",
    "ab",
    "x.y",
    ".z",
    "x.",
    "...",
    "x.y.z",
    "",
    ".",
    "..",
  );
  const path = fc.tuple(fc.constantFrom("", "/", "/"), fc.array(step, { maxLength: 3 }))
    .map(([root, steps]) => root + steps.join("/"));
  fc.assert(
    fc.property(path, path, (a, b) => {
      for (const name of ["dirname", "basename", "extname", "isAbsolute"] as const) {
        assert.equal(ours[name](a), nodePath[name](a), name);
      }
      for (const name of ["join", "resolve", "relative"] as const) {
        assert.equal(ours[name](a, b), nodePath[name](a, b), name);
      }
    }),
    { seed: 1, numRuns: 5000 },
  );
});

Deno.test("command lines are split as parseArgs does it", () => {
  const options = {
    output: { type: "string", short: "o" },
    seed: { type: "string" },
    quiet: { type: "boolean", short: "q" },
  } as const;
  const word = fc.constantFrom(
    ..."a - -o --output --seed -q --quiet -1 -qo --seed=2 -- --x".split(" "),
    "",
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 5 }), (args) => {
      const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
      assert.deepEqual(tokensOf(args, options), tokens);
    }),
    { seed: 1, numRuns: 5000 },
  );
});
