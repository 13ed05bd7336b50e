import { explain } from "../core/explain.js";
import { accepts } from "../core/guard.js";
import { type Issue, issueOf } from "../core/issue.js";
import { preview } from "../core/preview.js";
import { copyOf } from "../support/copy.js";
import type { Decode } from "./codec.js";
import type { Contract } from "./contract.js";
import { type KnownKeys, leavesOf, visitLeaves, without } from "./known-keys.js";
import { LOST, mend } from "./mend.js";
import { byRank, type Route, routesFrom } from "./routes.js";

/** What `read` or `repair` found. The value is valid whatever the status. */
export interface ReadResult<T> {
  readonly status: "ok" | "missing" | "upgraded" | "repaired" | "invalid" | "unavailable";
  readonly value: T;
  readonly issues: readonly Issue[];
}

export interface Reading extends ReadResult<unknown> {
  /** Whether the data holds anything that the value does not. */
  readonly isPartial: boolean;
}

/** An error, from the storage or the app's own code, as an issue. */
export function issueFrom(code: Issue["code"], expected: string, error: unknown): Issue {
  const { message } = Object(error) as Partial<Error>;
  const received = typeof message === "string" ? message : preview(error);
  return issueOf(code, [], expected, received, `expected ${expected}, got an error: ${received}`);
}

export function initialReading(
  contract: Contract,
  status: Reading["status"],
  issues: readonly Issue[] = [],
): Reading {
  return { status, value: copyOf(contract.initial), issues, isPartial: status === "invalid" };
}

/** Makes a valid value of any data. Never throws. */
export function interpret(contract: Contract, data: unknown, decode: Decode): Reading {
  try {
    const { shape, upgrades, known } = contract;
    const value = decode(shape, data);
    const asItIs: Reading = { status: "ok", value, issues: [], isPartial: false };
    const isValid = accepts(shape, value);
    if (isValid && (upgrades.length === 0 || !hasUnknownKeys(known, value))) return asItIs;

    const start = { data, steps: [], named: [], dropped: 0 };
    const [direct, ...others] = [start, ...routesFrom(start, upgrades, decode)].map((route) =>
      weigh(contract, route, decode),
    );
    // Valid data is upgraded only to read more of it, as under a renamed optional key, and never at a loss.
    const onlyAdds = ({ route, read, rank }: Weighed): boolean =>
      !route.failure &&
      rank[0] < direct.rank[0] &&
      read.length > direct.read.length &&
      without(direct.read, read).length === 0;
    const [best] = [direct, ...(isValid ? others.filter(onlyAdds) : others)].sort(byRank);
    return readingOf(contract, best, decode);
  } catch (error) {
    // An upgrade or a predicate threw, or the data is deeper than the stack.
    return initialReading(contract, "invalid", [
      issueFrom("custom", "data that can be upgraded and checked", error),
    ]);
  }
}

function hasUnknownKeys(known: KnownKeys, value: unknown): boolean {
  let found = false;
  visitLeaves(known, value, (_leaf, _key, unknownAt) => (found ||= unknownAt !== undefined));
  return found;
}

/** Where a route ends, once repaired. */
interface Weighed {
  readonly route: Route;
  readonly value: unknown;
  /** The leaves that the guard knows. */
  readonly read: readonly string[];
  readonly isPartial: boolean;
  readonly rank: readonly number[];
}

/** The best route loses the least of the data, and then makes up the least. */
function weigh({ shape, initial, known }: Contract, route: Route, decode: Decode): Weighed {
  const { data, steps, named, dropped, failure } = route;
  if (failure)
    return { route, value: LOST, read: [], isPartial: true, rank: [dropped, 0, 1, 0, 0] };
  const value = mend(shape, data, { decode, initial });
  const given = leavesOf(known, data).all;
  const { read, unread, all } = leavesOf(known, value === LOST ? undefined : value);
  const lost = dropped + without(given, all).length;
  const madeUp = value === LOST ? Number.MAX_VALUE : without(read, given).length;
  const rank = [
    lost + without(unread, named).length,
    madeUp,
    Math.sign(steps.length),
    -read.length,
    steps.length,
  ];
  return { route, value, read, isPartial: lost > 0, rank };
}

function readingOf(
  contract: Contract,
  { route, value, isPartial }: Weighed,
  decode: Decode,
): Reading {
  if (route.failure) throw route.failure.error;
  const { shape } = contract;
  const reached = decode(shape, route.data);
  const issues = accepts(shape, reached) ? [] : explain(shape, reached);
  if (value === LOST) return initialReading(contract, "invalid", issues);
  const status = issues.length > 0 ? "repaired" : route.steps.length > 0 ? "upgraded" : "ok";
  return { status, value, issues, isPartial };
}
