// Which places hold one and the same kind of thing, as format 1 has it. Its verdicts depend on this: never change it.
import type { Sighting } from "../../infer/guesses/sharing.js";
import { Shown, total } from "../../infer/shown.js";
import { formatPlace, lastKeyOf } from "../../introspect/places.js";
import { addTo, areDisjoint } from "../../support/lists.js";
import { compareText, singular, wordsOf } from "../../support/words.js";

interface Cluster {
  readonly sightings: Sighting[];
  /** The types under each key. */
  readonly types: Map<string, Set<string>>;
  readonly required: Set<string>;
}

/** Objects with only such keys are alike by chance. */
const COMMON_KEY =
  /^(?:id|name|url|href|type|kind|key|value|label|code|title|text|count|min|max|[xyz])$/;
/** Of two objects whose keys differ, this share of the keys must be in both. */
const LIKENESS = 0.75;
const MIN_KEYS_IF_UNEQUAL = 3;

/** Lists of sightings that are to be learnt together, the same in any order of the examples. */
export function sameThingsOfFormat1(sightings: readonly Sighting[]): Sighting[][] {
  const singles = sightings
    .map(clusterOf)
    .map((cluster) => ({
      cluster,
      keys: JSON.stringify([...cluster.types.keys()].sort()),
      summary: summaryOf(cluster),
    }))
    .sort(
      (a, b) =>
        a.cluster.sightings[0].place.length - b.cluster.sightings[0].place.length ||
        compareText(a.summary, b.summary),
    );
  const byKeys = new Map<string, Cluster[]>();
  /** The clusters that have each key, so that only those that are at all alike are compared. */
  const byKey = new Map<string, Cluster[]>();
  const clusters: Cluster[] = [];
  for (const { cluster, keys } of singles) {
    const names = [...cluster.types.keys()];
    const rarest = names.toSorted(
      (a, b) => (byKey.get(a)?.length ?? 0) - (byKey.get(b)?.length ?? 0) || compareText(a, b),
    );
    const near =
      names.length < MIN_KEYS_IF_UNEQUAL
        ? []
        : rarest
            .slice(0, Math.floor(names.length * (1 - LIKENESS)) + 2)
            .flatMap((key) => byKey.get(key) ?? []);
    const home = [...(byKeys.get(keys) ?? []), ...new Set(near)].find((other) =>
      areSame(other, cluster),
    );
    if (home) {
      absorb(home, cluster);
      continue;
    }
    clusters.push(cluster);
    addTo(byKeys, keys, cluster);
    if (names.length >= MIN_KEYS_IF_UNEQUAL) for (const key of names) addTo(byKey, key, cluster);
  }
  return clusters.map((cluster) => cluster.sightings).filter((list) => list.length > 1);
}

/** All that `areSame` goes by. The variants of a union have several sightings at one place. */
function summaryOf({ sightings, types, required }: Cluster): string {
  const keys = [...types.keys()].sort();
  const details = keys.map((key) => [required.has(key), ...[...(types.get(key) ?? [])].sort()]);
  return formatPlace(sightings[0].place) + JSON.stringify(keys) + JSON.stringify(details);
}

function clusterOf(sighting: Sighting): Cluster {
  const objects = new Shown({ pool: sighting.nodes }).objects();
  const fields = [...objects.fields()];
  const typesOf = (shown: Shown): Set<string> =>
    new Set([...shown.types().keys()].filter((type) => type !== "null" && type !== "undefined"));
  const isInAll = (shown: Shown): boolean => total(shown.present()) === total(objects.present());
  return {
    sightings: [sighting],
    types: new Map(fields.map(([key, shown]) => [key, typesOf(shown)])),
    required: new Set(fields.filter(([, shown]) => isInAll(shown)).map(([key]) => key)),
  };
}

function areSame(a: Cluster, b: Cluster): boolean {
  const common = [...b.types].filter(([key]) => a.types.has(key));
  if (common.some(([key, types]) => areDisjoint(types, a.types.get(key) ?? types))) return false;
  const all = a.types.size + b.types.size - common.length;
  const hasRequired = (one: Cluster, other: Cluster): boolean =>
    [...one.required].every((key) => other.types.has(key));
  // A key that one place always has and the other never does sets them apart, unless their names agree.
  if (common.length < all)
    return (
      common.length >= all * LIKENESS &&
      ((hasRequired(a, b) && hasRequired(b, a)) ||
        (all - common.length === 1 && nounOf(a) === nounOf(b)))
    );
  const isTelling = all > 3 || (all === 3 && !common.every(([key]) => COMMON_KEY.test(key)));
  return isTelling || (all > 1 && nounOf(a) === nounOf(b));
}

/** The last word of the key that leads to it: `address`, of `billingAddress`. */
function nounOf({ sightings }: Cluster): string {
  return singular(wordsOf(lastKeyOf(sightings[0].place)).split(" ").at(-1) ?? "");
}

function absorb(home: Cluster, { sightings, types, required }: Cluster): void {
  home.sightings.push(...sightings);
  for (const [key, own] of types)
    home.types.set(key, new Set([...own, ...(home.types.get(key) ?? [])]));
  for (const key of home.required) if (!required.has(key)) home.required.delete(key);
}
