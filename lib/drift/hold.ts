// Holds new examples to an old shape. No guess is made about the new side, so whatever the old guard
// refuses is a breaking change at that place, and nothing else is.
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
import { below, type BlindSpot, type DriftFindings, found } from "./finding.js";
import { type Held, holdCrowd, holdObjects, type Holding } from "./hold-objects.js";
import { refusedScalars } from "./scalars.js";
import { isKeyKnownTo } from "./verdicts.js";

/** `before` is what the old examples showed. By default those are the examples that `old` was learnt from. */
export function holdExamples(old: Shape, now: Shown, before = Shown.atTopOf(old)): DriftFindings {
  const checker = new Checker();
  const held = checker.hold(old, { place: [], before, now, all: now.wholes(), isNested: false });
  return { differences: joined(held), blindSpots: checker.blindSpots };
}

/** Gives `undefined` if the option takes no such values at all. */
type Attempt = (option: Shape, at: Holding) => Held[] | undefined;

class Checker {
  readonly blindSpots: BlindSpot[] = [];
  readonly #fingerprint = fingerprints();
  /** One kind of object may be tried against one shape many times, by way of the unions around it. */
  readonly #tried = memoize((_old: Shape) => new Map<Count, Held[] | undefined>());
  readonly #enclosed = memoize((_old: Shape) => new Set<Count>());

  hold(old: Shape, outer: Holding): Held[] {
    // A shape that was written by hand may have learnt parts.
    const at = { ...outer, before: outer.before ?? Shown.atTopOf(old) };
    const types = at.now.types();
    const refused = [null, undefined].flatMap((nil) =>
      passes(old, nil) ? [] : (types.get(String(nil)) ?? []),
    );
    const inner: Held[] = [];
    const options = choicesOf(old);
    if (!options.some(({ shape }) => this.#takesAll(shape, at.now))) {
      const scalars = refusedScalars(old, at.now);
      refused.push(...scalars.refused);
      if (scalars.isUnsure && refused.length === 0)
        this.blindSpots.push({
          place: at.place,
          why: "too many different values came to check each",
        });
      for (const [counts, held] of this.#containers(options, at)) {
        if (held) for (const one of held) inner.push(one);
        else refused.push(...counts);
      }
    }
    const change = changeOfType(old, at, refused.length > 0);
    if (!change) return inner;
    const finding = { ...found(change, at, refused), isNested: at.isNested };
    return [change.breaking ? finding : { ...finding, witnesses: undefined }, ...inner];
  }

  /** Whether the values need no check: the shape takes any value, or is a hinted guard that the learner saw them all pass. */
  #takesAll(shape: Shape, now: Shown): boolean {
    if (shape.kind === "unknown" || (shape.kind === "not" && isNils(shape.of))) return true;
    const isHinted = now
      .hints()
      .some(({ guard }) => guard && this.#fingerprint(guard) === this.#fingerprint(shape));
    return isHinted && shape.kind !== "format";
  }

  /** Yields each kind of new container, with what differs inside it, or with `undefined` if the old shape refuses that kind. */
  *#containers(
    options: readonly Choice[],
    at: Holding,
  ): Generator<[readonly Count[], Held[] | undefined]> {
    const { now } = at;
    const types = now.types();
    const best = (some: Shown, attempt: Attempt): Held[] | undefined =>
      leastBreaking(options.map((option) => tryOption(option, { ...at, now: some }, attempt)));

    // Where the old shape has several lists or objects to choose from, each kind of new one may fit another.
    const lists = options.filter(({ shape }) => shape.kind === "array" || shape.kind === "tuple");
    for (const some of lists.length > 1 ? now.eachKindOfArray() : types.has("array") ? [now] : [])
      yield [some.tallies("array"), best(some, (old, here) => this.#lists(old, here))];
    const objects = options.filter(({ shape }) => hasKeying(shape, "listed", "open"));
    for (const some of objects.length > 1 ? now.eachKindOfObject() : [now.objects()])
      if (some.counts().length > 0)
        yield [some.counts(), best(some, (old, here) => this.#objects(old, here))];
    for (const crowd of now.crowds())
      yield [[crowd.count], best(now, (old, here) => holdCrowd(old, crowd, here, this))];
    for (const some of now.enclosing())
      yield [some.counts(), best(some, (old, here) => this.#enclosing(old, here))];

    const [sets, maps] = [types.get("Set"), types.get("Map")];
    if (sets) yield [sets, best(now, (old, here) => this.#sets(old, here))];
    if (maps) yield [maps, best(now, (old, here) => this.#maps(old, here))];
  }

  #sets(old: Shape, at: Holding): Held[] | undefined {
    if (old.kind !== "set") return undefined;
    const members = below(at, ITEMS, (shown) => shown.inside("members"));
    return this.hold(old.item, members);
  }

  #maps(old: Shape, at: Holding): Held[] | undefined {
    if (old.kind !== "map") return undefined;
    const keys = below(at, KEYS, (shown) => shown.inside("keys"));
    const values = below(at, VALUES, (shown) => shown.inside("values"));
    return [...this.hold(old.key, keys), ...this.hold(old.item, values)];
  }

  #objects(old: Shape, at: Holding): Held[] | undefined {
    const [first, ...others] = at.now.counts();
    const tried = others.length === 0 ? this.#tried(old) : undefined;
    if (tried?.has(first)) return tried.get(first);
    const held = holdObjects(old, { ...at, before: at.before?.objects() }, this);
    tried?.set(first, held);
    return held;
  }

  /** In a very large tree, deep objects are counted with an enclosing one. That makes a cycle, so each shape tries them only once. */
  #enclosing(old: Shape, at: Holding): Held[] | undefined {
    const [first] = at.now.counts();
    if (this.#enclosed(old).has(first)) return hasKeying(old, "none") ? undefined : [];
    this.#enclosed(old).add(first);
    return this.#objects(old, { ...at, isNested: true });
  }

  #lists(old: Shape, outer: Holding): Held[] | undefined {
    // If this place had only scalars, it has no old items. `hold` then uses those that the shape was learnt from.
    const hadOnlyScalars = !!outer.before?.scalars().length && !outer.before.types().has("array");
    const at = hadOnlyScalars ? { ...outer, before: undefined } : outer;
    if (old.kind === "array")
      return this.hold(
        old.item,
        below(at, ITEMS, (shown) => shown.items()),
      );
    if (old.kind !== "tuple") return undefined;
    const rows = at.now.tallies("array");
    const fits = (length: number): boolean => length >= old.minLength && length <= old.items.length;
    const misfits = rows.flatMap((row): Count[] =>
      row.isWhole
        ? [...row.values].flatMap(([length, count]) => (fits(length as number) ? [] : count))
        : [row],
    );
    if (total(misfits) === total(rows)) return undefined;
    // Among rows of another length, the items may not have been kept apart by their position.
    const positions = misfits.length > 0 && !at.now.hasPositions() ? [] : old.items;
    const items = positions.flatMap((item, i) =>
      this.hold(
        item,
        below(at, i, (shown) => shown.items(i)),
      ),
    );
    if (misfits.length === 0) return items;
    const message = `${old.expected()}, now of another length too`;
    return [found({ place: [], kind: "widened", breaking: true, message }, at, misfits), ...items];
  }
}

interface Choice {
  readonly shape: Shape;
  readonly isNested: boolean;
}

/** The options of a union, behind any names. A tagged union is one of them. */
function choicesOf(shape: Shape, isNested = false, seen = new Set<Shape>()): Choice[] {
  if (seen.has(shape)) return [];
  seen.add(shape);
  if (shape.kind !== "union" && shape.kind !== "named" && shape.kind !== "lazy")
    return [{ shape, isNested }];
  return shapesIn(shape).flatMap((inner) =>
    choicesOf(inner, isNested || shape.kind === "lazy", seen),
  );
}

/** Under `allOf`, every member has to take the values. */
function tryOption(
  { shape, isNested }: Choice,
  outer: Holding,
  attempt: Attempt,
): Held[] | undefined {
  const at = isNested ? { ...outer, isNested } : outer;
  if (shape.kind === "unknown") return [];
  if (shape.kind !== "all") return attempt(shape, at);
  const each = shape.members.map((member) =>
    leastBreaking(choicesOf(member).map((option) => tryOption(option, at, attempt))),
  );
  if (!each.every((held) => held !== undefined)) return undefined;
  // A key that one member does not name may be another's.
  const isNewKey = ({ kind, place }: Held): boolean =>
    kind === "added" && !isKeyKnownTo(shape, place.slice(at.place.length));
  return each.flat().filter((held) => held.breaking || isNewKey(held));
}

function leastBreaking(trials: readonly (Held[] | undefined)[]): Held[] | undefined {
  return trials
    .filter((held) => held !== undefined)
    .sort((a, b) => costOf(a) - costOf(b))
    .at(0);
}

/** Joins the findings that repeat in several variants, or on several levels of a recursion. The one nearest the top stays. */
function joined(all: readonly Held[]): Held[] {
  /** Findings with one cause share their witnesses, even if the message differs from variant to variant. */
  const causeOf = ({ place, kind, breaking, message }: Held, depth = 0): string =>
    [formatPlace(place.slice(depth)), breaking, kind === "added" && message].join("\n");
  const lines = new Map<string, Held[]>();
  const firstLinesIn = memoize((_fields: unknown) => new Map<string, string>());
  for (const held of all.toSorted((a, b) => Number(!!a.isNested) - Number(!!b.isNested))) {
    const line = `${causeOf(held)}\n${held.message}`;
    const inOwner = `${causeOf(held, held.owner?.depth)}\n${held.kind}`;
    const firstLines = firstLinesIn(held.owner?.fields);
    if (!firstLines.has(inOwner)) firstLines.set(inOwner, line);
    addTo(lines, held.isNested ? (firstLines.get(inOwner) ?? line) : line, held);
  }
  const causes = groupBy(lines.values(), ([first]) => causeOf(first));
  const witnessesOf = memoize((cause: string) =>
    joinWitnesses((causes.get(cause) ?? []).flat().flatMap((held) => held.witnesses ?? [])),
  );
  return [...lines.values()].map(([first]) => ({
    ...first,
    witnesses: first.witnesses && witnessesOf(causeOf(first)),
  }));
}
