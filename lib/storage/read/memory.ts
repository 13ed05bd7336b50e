// A default or an upgrade may give an item a random id. That id must stay the same when another tab changes a
// different item, and the text is read again. So a store remembers what such functions returned for the last text.
import { groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { jsonOf } from "../identity.js";

/** Returns what `make` returned for an equal `input` in the last text, or else calls it. `maker` tells makers apart. */
export type Recall = <T>(maker: unknown, input: unknown, make: () => T) => T;

interface Call {
  readonly maker: unknown;
  readonly input: unknown;
  readonly result: unknown;
}

/** Returns a function to call for each new text. */
export function newMemory(): () => Recall {
  let latest: Call[] = [];
  return () => {
    const earlier = latest;
    const calls: Call[] = [];
    const callsOf = memoize((maker) =>
      groupBy(earlier.filter((call) => call.maker === maker).reverse(), ({ input }) =>
        jsonOf(input),
      ),
    );
    return <T>(maker: unknown, input: unknown, make: () => T): T => {
      // Each result is used once, so that two equal items get two ids.
      const known = earlier.length > 0 ? callsOf(maker).get(jsonOf(input))?.pop() : undefined;
      const call = known ?? { maker, input, result: make() };
      calls.push(call);
      latest = calls;
      return call.result as T;
    };
  };
}
