import { shapeOf } from "../../core/example.js";
import { guardOf } from "../../core/guard.js";
import type { Infer } from "../../core/types.js";
import { requireArgument } from "../../support/arguments.js";
import type { Decode } from "../codec.js";
import type { Contract, Reading, Upgrade } from "../contract.js";
import { byRank, hasUnknownKeys, leavesOf, without } from "../known-keys.js";
import { readDirectly } from "../read/reading.js";
import { type Route, routesFrom } from "./search.js";

/**
 * Says how to turn stored data that looks like `oldExample` into a newer form.
 *
 * @example
 * upgrade({ dark: true }, (old) => ({ theme: old.dark ? "dark" : "light" }));
 */
export function upgrade<E, Result = unknown>(
  oldExample: E,
  migrate: (old: Infer<E>) => Result,
): Upgrade<Result> {
  requireArgument(typeof migrate === "function", "upgrade", "a function", migrate);
  const step = { from: guardOf(shapeOf(oldExample)), migrate, readBest };
  return step;
}

/** The best reading loses the least of the data, and then makes up the least. `direct` is that with no upgrade. */
function readBest(contract: Contract, data: unknown, decode: Decode, direct: Reading): Reading {
  const isValid = direct.issues.length === 0;
  if (isValid && !hasUnknownKeys(contract.known, direct.value)) return direct;
  const start = { data, steps: [], named: [], dropped: 0 };
  const first = weigh(contract, start, direct);
  const others = routesFrom(start, contract, decode).map((route) =>
    weigh(contract, route, route.failure ? undefined : readDirectly(contract, route.data, decode)),
  );
  // Valid data is upgraded only to read more of it, as under a renamed optional key, and never at a loss.
  const onlyAdds = ({ reading, read, rank }: Weighed): boolean =>
    !!reading &&
    rank[0] < first.rank[0] &&
    read.length > first.read.length &&
    without(first.read, read).length === 0;
  const [{ route, reading }] = [first, ...(isValid ? others.filter(onlyAdds) : others)].sort(
    byRank,
  );
  if (!reading) throw route.failure?.error;
  if (route === start) return reading;
  return {
    ...reading,
    status: reading.status === "ok" ? "upgraded" : reading.status,
    lost: reading.lost + route.dropped,
    lostItems: route.dropped > 0 ? undefined : reading.lostItems,
  };
}

/** Where a route ends, once repaired. It has no reading if an upgrade threw. */
interface Weighed {
  readonly route: Route;
  readonly reading: Reading | undefined;
  /** The leaves that the guard knows. */
  readonly read: readonly string[];
  readonly rank: readonly number[];
}

function weigh({ known }: Contract, route: Route, reading: Reading | undefined): Weighed {
  const { data, steps, named, dropped } = route;
  if (!reading) return { route, reading, read: [], rank: [dropped, 0, 1, 0, 0] };
  const isLost = reading.status === "invalid";
  const { read, unread } = leavesOf(known, isLost ? undefined : reading.value);
  const leftOut = reading.entries?.leftOut.length
    ? leavesOf(known, reading.entries.leftOut).all.length
    : 0;
  const rank = [
    dropped + reading.lost + leftOut + without(unread, named).length,
    isLost ? Number.MAX_VALUE : without(read, leavesOf(known, data).all).length,
    Math.sign(steps.length),
    -read.length,
    steps.length,
  ];
  return { route, reading, read, rank };
}
