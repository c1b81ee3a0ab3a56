const NONE = -1;

function doubled(values: Int32Array, least: number): Int32Array {
  const larger = new Int32Array(2 * Math.max(values.length, least)).fill(NONE);
  larger.set(values);
  return larger;
}

/** Cells by whole-number rank, lowest first and in order of arrival within a rank. */
export class HeightQueue {
  /** For each rank, its first and last entry. */
  #ranks: Int32Array = new Int32Array(1 << 17).fill(NONE);
  /** For each entry, its cell and the next entry. Spent entries are reused, to stay in the cache. */
  #entries: Int32Array = new Int32Array(1 << 16);
  #entriesUsed = 0;
  #spent = NONE;
  #lowest = 0;
  #waiting = 0;

  /** A rank below the one being served counts as that one. */
  push(cell: number, rank: number): void {
    let entry = this.#spent;
    if (entry !== NONE) this.#spent = this.#entries[entry + 1];
    else {
      entry = this.#entriesUsed;
      this.#entriesUsed += 2;
      if (entry === this.#entries.length) this.#entries = doubled(this.#entries, 0);
    }
    const at = Math.max(2 * rank, this.#lowest);
    if (at >= this.#ranks.length) this.#ranks = doubled(this.#ranks, at);
    const ranks = this.#ranks, entries = this.#entries;
    entries[entry] = cell;
    entries[entry + 1] = NONE;
    if (ranks[at] === NONE) ranks[at] = entry;
    else entries[ranks[at + 1] + 1] = entry;
    ranks[at + 1] = entry;
    this.#waiting++;
  }

  /** The next cell, or -1 when none is left. */
  pop(): number {
    if (this.#waiting === 0) return NONE;
    this.#waiting--;
    const ranks = this.#ranks, entries = this.#entries;
    let at = this.#lowest;
    while (ranks[at] === NONE) at += 2;
    this.#lowest = at;
    const entry = ranks[at];
    ranks[at] = entries[entry + 1];
    entries[entry + 1] = this.#spent;
    this.#spent = entry;
    return entries[entry];
  }
}
