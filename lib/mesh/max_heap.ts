/** The items 0, 1, 2... by priority, highest first. A priority can change at any time. */
export class MaxHeap {
  readonly #items: Uint32Array;
  readonly #priorities: Float32Array;
  /** Where each item is in the heap, counted from 1; 0 before it has been set. */
  readonly #places: Uint32Array;
  #size = 0;

  constructor(capacity: number) {
    this.#items = new Uint32Array(capacity + 1);
    this.#priorities = new Float32Array(capacity + 1);
    this.#places = new Uint32Array(capacity);
  }

  get top(): number {
    return this.#items[1];
  }

  get topPriority(): number {
    return this.#priorities[1];
  }

  /** Adds an item, or moves it. */
  set(item: number, priority: number): void {
    const items = this.#items, priorities = this.#priorities;
    let place = this.#places[item] || ++this.#size;
    for (; place > 1 && priorities[place >> 1] < priority; place >>= 1) {
      this.#put(place, items[place >> 1], priorities[place >> 1]);
    }
    for (let child = 2 * place; child <= this.#size; place = child, child *= 2) {
      if (child < this.#size && priorities[child + 1] > priorities[child]) child++;
      if (priorities[child] <= priority) break;
      this.#put(place, items[child], priorities[child]);
    }
    this.#put(place, item, priority);
  }

  #put(place: number, item: number, priority: number): void {
    this.#items[place] = item;
    this.#priorities[place] = priority;
    this.#places[item] = place;
  }
}
