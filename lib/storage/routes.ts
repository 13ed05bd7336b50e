// The ways in which upgrades could bring some data up to date.
import { shapeOf } from "../core/example.js";
import { copyOf } from "../support/copy.js";
import type { Decode } from "./codec.js";
import { knownKeysOf, leavesOf, without } from "./known-keys.js";
import { LOST, mend } from "./mend.js";
import type { Upgrade } from "./upgrade.js";

/** Data after some upgrades. */
export interface Route {
  readonly data: unknown;
  /** The upgrades that ran, by their index. */
  readonly steps: readonly number[];
  /** The leaves that their examples named. */
  readonly named: readonly string[];
  /** How many leaves they dropped without naming them. */
  readonly dropped: number;
  /** What the last one threw. */
  readonly failure?: { readonly error: unknown };
}

/** Starts once with each upgrade that fits, goes on by the closest fit, and lists every stop. */
export function routesFrom(start: Route, upgrades: readonly Upgrade[], decode: Decode): Route[] {
  /** The upgrades that could run next, the likeliest first. */
  function nextSteps({ data, steps, named, dropped }: Route): (() => Route)[] {
    const fits = upgrades.flatMap(({ from, migrate }, index) => {
      const shape = shapeOf(from);
      // One bad item must not keep a whole list from its upgrade.
      const old = steps.includes(index) ? LOST : mend(shape, data, { decode, onlyDrops: true });
      if (old === LOST) return [];
      const known = knownKeysOf([shape]);
      const { read } = leavesOf(known, old);
      const unnamed = without(leavesOf(known, data).all, read);
      const run = (): Route => {
        const route = { steps: [...steps, index], named: named.concat(read) };
        try {
          const next = migrate(copyOf(old) as never);
          return {
            ...route,
            data: next,
            dropped: dropped + without(unnamed, leavesOf(known, next).all).length,
          };
        } catch (error) {
          return { ...route, data, dropped: dropped + unnamed.length, failure: { error } };
        }
      };
      return { run, rank: [Number(index < (steps.at(-1) ?? 0)), unnamed.length, -index] };
    });
    return fits.sort(byRank).map(({ run }) => run);
  }

  const routes: Route[] = [];
  for (const first of nextSteps(start)) {
    for (
      let route: Route | undefined = first();
      route;
      route = route.failure ? undefined : nextSteps(route).at(0)?.()
    )
      routes.push(route);
  }
  return routes;
}

/** Sorts by the first number in which two ranks differ, the lower first. */
export function byRank(a: { rank: readonly number[] }, b: { rank: readonly number[] }): number {
  return a.rank.map((number, i) => number - b.rank[i]).find(Boolean) ?? 0;
}
