/** Numbers that depend on the seed alone. */
export class Random {
  #state = 0;

  constructor(seed: number | string) {
    for (const char of String(seed))
      this.#state = scramble(this.#state + (char.codePointAt(0) ?? 0));
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) >>> 0;
    return scramble(this.#state) / 2 ** 32;
  }

  /** From `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** Runs `work`, and then goes on as if it had drawn no numbers. */
  aside<T>(work: () => T): T {
    const state = this.#state;
    try {
      return work();
    } finally {
      this.#state = state;
    }
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.integer(0, items.length - 1)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const keyed = items.map((item) => ({ item, order: this.fraction() }));
    return keyed.sort((a, b) => a.order - b.order).map(({ item }) => item);
  }
}

/** Spreads each bit of the input over the whole output. */
function scramble(input: number): number {
  let bits = input;
  for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), factor);
  return (bits ^ (bits >>> 16)) >>> 0;
}
