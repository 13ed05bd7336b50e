import { expect } from "chai";
import fc from "fast-check";
import { fromExamples } from "../../lib/index.js";
import { readStored, stored } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";
import { edited, fixtures } from "../support/records.js";
import { reach } from "../support/seeded.js";

/** An initial value that has a list, and a stored text that is near it, or none. */
const situations = fixtures.chain(({ examples }) => {
  const initial = { first: examples[0], all: examples };
  const text = fc.option(edited([initial]).map((data) => JSON.stringify(data)));
  return fc.record({ initial: fc.constant(initial), text, hasGuard: fc.boolean() });
});

export const quickCheck = {
  "readStored gives what stored does for a text that is ok or missing, and else a valid value": {
    runs: 1000,
    reaches: { ok: 0.15, missing: 0.05, repaired: 0.2 },
    property: fc.property(situations, ({ initial, text, hasGuard }) => {
      const storage = memoryStorage(text ? { k: text } : {});
      const guard = hasGuard ? fromExamples([initial]) : undefined;
      const store = stored("k", initial, { storage, guard });
      const { status, value } = store.read();
      const quick = readStored("k", initial, { storage, guard });
      reach(status);
      if (status === "ok" || status === "missing") expect(quick).to.deep.equal(value);
      else expect(store.set(quick)).not.to.include({ reason: "invalid" });
    }),
  },
};
