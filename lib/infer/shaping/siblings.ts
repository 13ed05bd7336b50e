import { ITEMS, type Step, VALUES } from "../../introspect/places.js";
import { fieldsOf, kindsIn, type Pool, stepInto, typesIn } from "../evidence/pool.js";

/** What all the variants of a union showed at one place. Every variant asks, so each answer is worked out once. */
export class Siblings {
  readonly pool: Pool;
  readonly hasNull: boolean;
  /** Whether any showed more than `null`. */
  readonly hasValues: boolean;
  /** Whether any showed a text that has no format. */
  readonly hasPlainText: boolean;
  readonly #below = new Map<Step, Siblings>();
  #fields: ReadonlyMap<Step, Pool> | undefined;

  constructor(pool: Pool) {
    this.pool = pool;
    this.hasNull = pool.some((node) => node.nulls);
    this.hasValues = typesIn(pool).size > 0;
    const kinds = kindsIn(pool);
    this.hasPlainText = kinds.has("text") || kinds.has("words");
  }

  /** `undefined` where the variants have nothing to compare, as inside a Set. */
  below(step: Step): Siblings | undefined {
    if (!this.#below.has(step)) {
      this.#fields ??= fieldsOf(this.pool);
      const pool =
        step === ITEMS || step === VALUES ? stepInto(this.pool, step) : this.#fields.get(step);
      if (pool?.length) this.#below.set(step, new Siblings(pool));
    }
    return this.#below.get(step);
  }
}
