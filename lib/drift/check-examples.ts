// Checks new examples against an old shape, without learning from them. Any value that the old guard refuses is a
// breaking change. A union that accepts unknown tags also breaks if a tag is renamed, or if all its known tags go.
import { passes } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import { type Count, Shown, total } from "../infer/shown.js";
import { shapesIn } from "../introspect/children.js";
import { fingerprints } from "../introspect/fingerprint.js";
import { isNils } from "../introspect/inspect.js";
import { hasKeying } from "../introspect/keys.js";
import { formatPlace, ITEMS, KEYS, VALUES } from "../introspect/places.js";
import { addTo, groupBy } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import { joinWitnesses } from "./chance.js";
import { costOf } from "./change.js";
import { changeOfType } from "./describe.js";
import { sidesBelow, type BlindSpot, type DriftFindings, findingAt } from "./finding.js";
import { type CheckFinding, checkCrowd, checkObjects, type CheckedPlace } from "./check-objects.js";
import { refusedScalars } from "./scalars.js";
import { isKeyKnownTo } from "./verdicts.js";

/**
 * Checks the new examples (`now`) against `old`. The old examples (`before`) default to those `old` was learnt from.
 */
export function checkExamples(old: Shape, now: Shown, before = Shown.atTopOf(old)): DriftFindings {
  const checker = new Checker();
  const findings = checker.check(old, {
    place: [],
    before,
    now,
    all: now.wholes(),
    isNested: false,
  });
  return { differences: deduplicate(findings), blindSpots: checker.blindSpots };
}

/** Checks values against one option of a union. Returns undefined if the option accepts no values of that type. */
type Attempt = (option: Shape, at: CheckedPlace) => CheckFinding[] | undefined;

class Checker {
  readonly blindSpots: BlindSpot[] = [];
  readonly #fingerprint = fingerprints();
  /** A cache, because nested unions may check the same group of objects against the same shape many times. */
  readonly #objectResults = memoize((_old: Shape) => new Map<Count, CheckFinding[] | undefined>());
  readonly #visitedAncestors = memoize((_old: Shape) => new Set<Count>());

  check(old: Shape, outer: CheckedPlace): CheckFinding[] {
    // A hand-written shape has no old examples. But if this part of it was learnt, use the examples it was learnt from.
    const at = { ...outer, before: outer.before ?? Shown.atTopOf(old) };
    const types = at.now.types();
    const refused = [null, undefined].flatMap((nil) =>
      passes(old, nil) ? [] : (types.get(String(nil)) ?? []),
    );
    const inner: CheckFinding[] = [];
    const options = choicesOf(old);
    if (!options.some(({ shape }) => this.#acceptsAll(shape, at.now))) {
      const scalars = refusedScalars(old, at.now);
      refused.push(...scalars.refused);
      if (scalars.isUnsure && refused.length === 0)
        this.blindSpots.push({
          place: at.place,
          why: "too many different values came to check each",
        });
      for (const [counts, findings] of this.#containers(options, at)) {
        if (findings) for (const one of findings) inner.push(one);
        else refused.push(...counts);
      }
    }
    const change = changeOfType(old, at, refused.length > 0);
    if (!change) return inner;
    const finding = { ...findingAt(change, at, refused), isNested: at.isNested };
    return [change.breaking ? finding : { ...finding, witnesses: undefined }, ...inner];
  }

  /**
   * Whether the check can be skipped. It can if the shape accepts any value. It also can if the user gave this same
   * guard in the `hints` option, because the new values were then already checked against it.
   */
  #acceptsAll(shape: Shape, now: Shown): boolean {
    if (shape.kind === "unknown" || (shape.kind === "not" && isNils(shape.of))) return true;
    const isHinted = now
      .hints()
      .some(({ guard }) => guard && this.#fingerprint(guard) === this.#fingerprint(shape));
    return isHinted && shape.kind !== "format";
  }

  /**
   * Splits the new arrays, objects, Sets and Maps into groups, and yields `[counts, findings]` for each group.
   * `findings` is undefined if the old shape accepts no container of that kind.
   */
  *#containers(
    options: readonly Choice[],
    at: CheckedPlace,
  ): Generator<[readonly Count[], CheckFinding[] | undefined]> {
    const { now } = at;
    const types = now.types();
    const best = (some: Shown, attempt: Attempt): CheckFinding[] | undefined =>
      leastBreaking(options.map((option) => tryOption(option, { ...at, now: some }, attempt)));

    // If the old union has several array or object options, check each group separately: each may fit a different
    // option.
    const lists = options.filter(({ shape }) => shape.kind === "array" || shape.kind === "tuple");
    for (const some of lists.length > 1 ? now.eachKindOfArray() : types.has("array") ? [now] : [])
      yield [some.tallies("array"), best(some, (old, here) => this.#lists(old, here))];
    const objects = options.filter(({ shape }) => hasKeying(shape, "listed", "open"));
    for (const some of objects.length > 1 ? now.eachKindOfObject() : [now.objects()])
      if (some.counts().length > 0)
        yield [some.counts(), best(some, (old, here) => this.#objects(old, here))];
    for (const crowd of now.crowds())
      yield [[crowd.count], best(now, (old, here) => checkCrowd(old, crowd, here, this))];
    for (const some of now.enclosing())
      yield [some.counts(), best(some, (old, here) => this.#enclosing(old, here))];

    const [sets, maps] = [types.get("Set"), types.get("Map")];
    if (sets) yield [sets, best(now, (old, here) => this.#sets(old, here))];
    if (maps) yield [maps, best(now, (old, here) => this.#maps(old, here))];
  }

  #sets(old: Shape, at: CheckedPlace): CheckFinding[] | undefined {
    if (old.kind !== "set") return undefined;
    const members = sidesBelow(at, ITEMS, (shown) => shown.inside("members"));
    return this.check(old.item, members);
  }

  #maps(old: Shape, at: CheckedPlace): CheckFinding[] | undefined {
    if (old.kind !== "map") return undefined;
    const keys = sidesBelow(at, KEYS, (shown) => shown.inside("keys"));
    const values = sidesBelow(at, VALUES, (shown) => shown.inside("values"));
    return [...this.check(old.key, keys), ...this.check(old.item, values)];
  }

  #objects(old: Shape, at: CheckedPlace): CheckFinding[] | undefined {
    const [first, ...others] = at.now.counts();
    const tried = others.length === 0 ? this.#objectResults(old) : undefined;
    if (tried?.has(first)) return tried.get(first);
    const findings = checkObjects(old, { ...at, before: at.before?.objects() }, this);
    tried?.set(first, findings);
    return findings;
  }

  /**
   * In a very large tree, the learner records deep objects together with an ancestor, whose record then points to itself.
   * So this checks each ancestor only once per shape, or it would never end.
   */
  #enclosing(old: Shape, at: CheckedPlace): CheckFinding[] | undefined {
    const [first] = at.now.counts();
    if (this.#visitedAncestors(old).has(first)) return hasKeying(old, "none") ? undefined : [];
    this.#visitedAncestors(old).add(first);
    return this.#objects(old, { ...at, isNested: true });
  }

  #lists(old: Shape, outer: CheckedPlace): CheckFinding[] | undefined {
    // If the old examples had only scalars here, there are no old items to compare with. With `before` cleared, `check`
    // uses the examples that the item shape was learnt from.
    const hadOnlyScalars = !!outer.before?.scalars().length && !outer.before.types().has("array");
    const at = hadOnlyScalars ? { ...outer, before: undefined } : outer;
    if (old.kind === "array")
      return this.check(
        old.item,
        sidesBelow(at, ITEMS, (shown) => shown.items()),
      );
    if (old.kind !== "tuple") return undefined;
    const rows = at.now.tallies("array");
    const fits = (length: number): boolean => length >= old.minLength && length <= old.items.length;
    const wrongLengths = rows.flatMap((row): Count[] =>
      row.isWhole
        ? [...row.values].flatMap(([length, count]) => (fits(length as number) ? [] : count))
        : [row],
    );
    if (total(wrongLengths) === total(rows)) return undefined;
    // If some arrays have the wrong length, the learner may not have kept their items by index. Then skip the items.
    const positions = wrongLengths.length > 0 && !at.now.hasPositions() ? [] : old.items;
    const items = positions.flatMap((item, i) =>
      this.check(
        item,
        sidesBelow(at, i, (shown) => shown.items(i)),
      ),
    );
    if (wrongLengths.length === 0) return items;
    const message = `${old.expected()}, now of another length too`;
    return [
      findingAt({ place: [], kind: "widened", breaking: true, message }, at, wrongLengths),
      ...items,
    ];
  }
}

interface Choice {
  readonly shape: Shape;
  readonly isNested: boolean;
}

/** Flattens a union into its options, looking through `named` and `lazy`. A tagged union stays a single option. */
export function choicesOf(shape: Shape, isNested = false, seen = new Set<Shape>()): Choice[] {
  if (seen.has(shape)) return [];
  seen.add(shape);
  if (shape.kind !== "union" && shape.kind !== "named" && shape.kind !== "lazy")
    return [{ shape, isNested }];
  return shapesIn(shape).flatMap((inner) =>
    choicesOf(inner, isNested || shape.kind === "lazy", seen),
  );
}

/** Runs `attempt` on one option. If the option is an `allOf`, every member must accept the values. */
function tryOption(
  { shape, isNested }: Choice,
  outer: CheckedPlace,
  attempt: Attempt,
): CheckFinding[] | undefined {
  const at = isNested ? { ...outer, isNested } : outer;
  if (shape.kind === "unknown") return [];
  if (shape.kind !== "all") return attempt(shape, at);
  const each = shape.members.map((member) =>
    leastBreaking(choicesOf(member).map((option) => tryOption(option, at, attempt))),
  );
  if (!each.every((findings) => findings !== undefined)) return undefined;
  // A key that is unknown to one member is not new if another member defines it.
  const isNewKey = ({ kind, place }: CheckFinding): boolean =>
    kind === "added" && !isKeyKnownTo(shape, place.slice(at.place.length));
  return each.flat().filter((finding) => finding.breaking || isNewKey(finding));
}

function leastBreaking(
  results: readonly (CheckFinding[] | undefined)[],
): CheckFinding[] | undefined {
  return results
    .filter((findings) => findings !== undefined)
    .sort((a, b) => costOf(a) - costOf(b))
    .at(0);
}

/** Merges repeats of a finding in several variants, or at several levels of a recursion. Keeps the topmost. */
function deduplicate(all: readonly CheckFinding[]): CheckFinding[] {
  /**
   * Identifies a finding's cause. Findings with the same cause pool their example counts, even if their messages
   * differ.
   */
  const causeOf = ({ place, kind, breaking, message }: CheckFinding, depth = 0): string =>
    [formatPlace(place.slice(depth)), breaking, kind === "added" && message].join("\n");
  const lines = new Map<string, CheckFinding[]>();
  const firstLinesIn = memoize((_fields: unknown) => new Map<string, string>());
  for (const finding of all.toSorted((a, b) => Number(!!a.isNested) - Number(!!b.isNested))) {
    const line = `${causeOf(finding)}\n${finding.message}`;
    const inOwner = `${causeOf(finding, finding.owner?.depth)}\n${finding.kind}`;
    const firstLines = firstLinesIn(finding.owner?.fields);
    if (!firstLines.has(inOwner)) firstLines.set(inOwner, line);
    addTo(lines, finding.isNested ? (firstLines.get(inOwner) ?? line) : line, finding);
  }
  const causes = groupBy(lines.values(), ([first]) => causeOf(first));
  const witnessesOf = memoize((cause: string) =>
    joinWitnesses((causes.get(cause) ?? []).flat().flatMap((finding) => finding.witnesses ?? [])),
  );
  return [...lines.values()].map(([first, ...others]) => ({
    ...first,
    variants: first.variants && [first, ...others].flatMap(({ variants }) => variants ?? []),
    witnesses: first.witnesses && witnessesOf(causeOf(first)),
  }));
}
