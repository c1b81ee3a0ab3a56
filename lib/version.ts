/** The toolkit's version, as `terrain.json` and `--version` give it. */
export const VERSION = "1.0.0";
