// The ways in which upgrades could bring some data up to date.
import { shapeOf } from "../../core/example.js";
import { copyOf } from "../../support/copy.js";
import type { Decode } from "../codec.js";
import type { Contract } from "../contract.js";
import { byRank, keyOfLeaf, knownKeysOf, leavesOf, without } from "../known-keys.js";
import { LOST, mend } from "../read/mend.js";
import { type Aside, setAside } from "./set-aside.js";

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

interface Prepared extends Aside {
  readonly old: unknown;
  /** The leaves that the upgrade's example names, and the others. */
  readonly read: readonly string[];
  readonly unnamed: readonly string[];
}

/** Starts once with each upgrade that fits, goes on by the closest fit, and lists every stop. */
export function routesFrom(
  start: Route,
  { upgrades, known: current }: Contract,
  decode: Decode,
): Route[] {
  /** The upgrades that could run next, the likeliest first. */
  function nextSteps({ data, steps, named, dropped }: Route): (() => Route)[] {
    const fits = upgrades.flatMap(({ from, migrate }, index) => {
      const shape = shapeOf(from);
      const known = knownKeysOf([shape]);
      /** What the upgrade is given, with the items that have one of `newKeys` set aside. */
      const prepare = (newKeys: ReadonlySet<string>): Prepared | undefined => {
        const aside = setAside([shape], current, data, newKeys);
        // One bad item must not keep a whole list from its upgrade.
        const old = mend(shape, aside.data, { decode, onlyDrops: true });
        if (old === LOST) return undefined;
        const { read } = leavesOf(known, old);
        return { ...aside, old, read, unnamed: without(leavesOf(known, data).all, read) };
      };
      const first = steps.includes(index) ? undefined : prepare(new Set());
      if (!first) return [];
      const { unnamed } = first;
      const runOn = ({
        old,
        read,
        unnamed,
        restore,
      }: Prepared): Route & { overwritten: Set<string> } => {
        const next = restore(migrate(copyOf(old) as never));
        const leaves = leavesOf(known, next).all;
        const lost = without(unnamed, leaves);
        // An invalid item was never given to the upgrade, so the upgrade has not overwritten its keys.
        const changed = without(leavesOf(known, old).unread, leaves);
        const keys = new Set(leaves.map(keyOfLeaf));
        return {
          data: next,
          steps: [...steps, index],
          named: named.concat(read),
          dropped: dropped + lost.length,
          overwritten: new Set(changed.map(keyOfLeaf).filter((key) => keys.has(key))),
        };
      };
      const run = (): Route => {
        try {
          const route = runOn(first);
          // An item that holds a key which the upgrade writes is newer than the upgrade, and stays as it is.
          const careful = route.overwritten.size > 0 && prepare(route.overwritten);
          return careful && careful.read.length < first.read.length ? runOn(careful) : route;
        } catch (error) {
          return {
            data,
            steps: [...steps, index],
            named,
            dropped: dropped + unnamed.length,
            failure: { error },
          };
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
