// Whether the new side repeats the old side's calls, or files. If so, a difference cannot come from asking for other things.
import { routeKey, routingAmong } from "../../traffic/match.js";
import type { LearntType } from "../learn-project.js";
import type { TypeSource } from "../project.js";
import { baseName, DATA_EXTENSION } from "../sources/files.js";
import type { Reader } from "../sources/reader.js";

/** How often one route was called, or one file occurs, on the old side and on the new. */
type Tally = readonly [old: number, fresh: number];

/** The share of routes whose counts may go against the rest, as those of a route that is polled do. */
const MAX_CONTRARY = 1 / 8;
/** The share of the calls that one side may have more. */
const MAX_SURPLUS = 1 / 4;
/** So many calls are what one more test makes, even in a small recording. */
const CALLS_OF_A_TEST = 5;

/**
 * True if each route is called about as often on both sides, so new ids change nothing. A test that was added, or deleted, moves the
 * counts one way and a little. Other calls move them both ways, or a lot.
 */
export async function repeatsOldSide(
  olds: readonly LearntType[],
  news: readonly TypeSource[],
  reader: Reader,
): Promise<boolean> {
  const tallies = await talliesOf(olds, news, reader);
  const count = (holds: (tally: Tally) => boolean): number => tallies.filter(holds).length;
  const [rose, fell] = [count(([a, b]) => a < b), count(([a, b]) => a > b)];
  const sum = (pick: (...tally: Tally) => number): number =>
    tallies.reduce((all, tally) => all + pick(...tally), 0);
  const [shared, all] = [sum(Math.min), sum(Math.max)];
  const allowedSurplus = Math.max(all * MAX_SURPLUS, Math.min(CALLS_OF_A_TEST, shared));
  return all - shared <= allowedSurplus && Math.min(rose, fell) <= tallies.length * MAX_CONTRARY;
}

async function talliesOf(
  olds: readonly LearntType[],
  news: readonly TypeSource[],
  reader: Reader,
): Promise<Tally[]> {
  const routing = routingAmong(news);
  const tallies = new Map<string, Tally>();
  for (const [index, old] of olds.entries()) {
    const fresh = news[index];
    if (old.request !== undefined && old.calls > 0)
      tallies.set(routeKey(old.request), [
        old.calls,
        (await reader.callsTo(fresh, routing)).length,
      ]);
    else for (const [name, tally] of filesOf(old, fresh)) tallies.set(`${old.name} ${name}`, tally);
  }
  return [...tallies.values()];
}

/** Files go by their names, without the numbers in them. One file on each side is one file, whatever it is called. */
function filesOf(old: TypeSource, fresh: TypeSource): [string, Tally][] {
  if (old.files.length === 1 && fresh.files.length === 1) return [["", [1, 1]]];
  const tallies = new Map<string, [number, number]>();
  for (const [side, { files }] of [old, fresh].entries())
    for (const file of files) {
      const name = baseName(file).replace(DATA_EXTENSION, "").replace(/\d+/g, "");
      const tally = tallies.get(name) ?? [0, 0];
      tally[side]++;
      tallies.set(name, tally);
    }
  return [...tallies];
}
