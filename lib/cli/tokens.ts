// The one module that uses node:util. Loading it takes a twentieth of a short run, so command lines
// of only whole flags and their values are split here.

/** By long name. */
export type Flags = Record<string, { type: "boolean" | "string"; short?: string }>;

/** One piece of a command line, as `parseArgs` gives it. */
export type Token =
  | { kind: "positional"; index: number; value: string }
  | { kind: "option-terminator"; index: number }
  | {
    kind: "option";
    index: number;
    name: string;
    rawName: string;
    value?: string;
    inlineValue?: boolean;
  };

/** Undefined for anything but positionals, and known flags that are each a word of their own. */
function plainTokens(args: string[], flags: Flags): Token[] | undefined {
  const tokens: Token[] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index];
    if (word === "-" || !word.startsWith("-")) {
      tokens.push({ kind: "positional", index, value: word });
      continue;
    }
    const name = Object.keys(flags).find((name) =>
      word === `--${name}` || word.length === 2 && word[1] === flags[name].short
    );
    if (name === undefined) return undefined;
    const value = flags[name].type === "string" ? args[index + 1] : undefined;
    const inlineValue = value === undefined ? undefined : false;
    tokens.push({ kind: "option", index, name, rawName: word, value, inlineValue });
    if (value !== undefined) index++;
  }
  return tokens;
}

/** Not strict, so that the messages are ours and a negative number can follow its flag. */
export function tokensOf(args: string[], flags: Flags): Token[] {
  return plainTokens(args, flags) ?? process.getBuiltinModule("node:util")
    .parseArgs({ args, options: flags, strict: false, tokens: true }).tokens;
}
