// Finds the places that hold the same type of object, such as a billing and a shipping address.
// Never change these rules: they decide which values the existing snapshots of format 1 accept.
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

/** Keys so common that two unrelated objects may share them by chance. */
const COMMON_KEY =
  /^(?:id|name|url|href|type|kind|key|value|label|code|title|text|count|min|max|[xyz])$/;
/** Two objects can be one type only if they share at least this fraction of their combined keys. */
const MIN_SHARED_KEY_RATIO = 0.75;
const MIN_KEYS_IF_UNEQUAL = 3;

/**
 * Groups the sightings (places where an object was seen) that should be learnt as one type. The result does not depend
 * on the order of the examples.
 */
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
  /** Indexes the clusters by key, so that a cluster is compared only with those that share a key with it. */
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
            .slice(0, Math.floor(names.length * (1 - MIN_SHARED_KEY_RATIO)) + 2)
            .flatMap((key) => byKey.get(key) ?? []);
    const target = [...(byKeys.get(keys) ?? []), ...new Set(near)].find((other) =>
      areSame(other, cluster),
    );
    if (target) {
      absorb(target, cluster);
      continue;
    }
    clusters.push(cluster);
    addTo(byKeys, keys, cluster);
    if (names.length >= MIN_KEYS_IF_UNEQUAL) for (const key of names) addTo(byKey, key, cluster);
  }
  return clusters.map((cluster) => cluster.sightings).filter((list) => list.length > 1);
}

/**
 * Returns a sort key made of a cluster's path, keys and value types. The path alone would not be unique, because all
 * the variants of a union have the same path.
 */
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
  // Two clusters are different types if one requires a key that the other never has. The exception is a pair that
  // differs in only one key and is named by the same noun, like `billingAddress` and `shippingAddress`.
  if (common.length < all)
    return (
      common.length >= all * MIN_SHARED_KEY_RATIO &&
      ((hasRequired(a, b) && hasRequired(b, a)) ||
        (all - common.length === 1 && nounOf(a) === nounOf(b)))
    );
  const isDistinctive = all > 3 || (all === 3 && !common.every(([key]) => COMMON_KEY.test(key)));
  return isDistinctive || (all > 1 && nounOf(a) === nounOf(b));
}

/** The last word, in the singular, of the key that holds the object: `address` for `billingAddress`. */
function nounOf({ sightings }: Cluster): string {
  return singular(wordsOf(lastKeyOf(sightings[0].place)).split(" ").at(-1) ?? "");
}

function absorb(target: Cluster, { sightings, types, required }: Cluster): void {
  target.sightings.push(...sightings);
  for (const [key, own] of types)
    target.types.set(key, new Set([...own, ...(target.types.get(key) ?? [])]));
  for (const key of target.required) if (!required.has(key)) target.required.delete(key);
}
