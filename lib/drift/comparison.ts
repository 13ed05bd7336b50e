import { passes } from "../core/guard.js";
import type { Key, Shape, ShapeOf } from "../core/shape.js";
import { isUnsettled, Shown } from "../infer/shown.js";
import { shapesIn } from "../introspect/children.js";
import { fingerprints } from "../introspect/fingerprint.js";
import {
  fieldOf,
  type BareShape,
  lazyFinder,
  optionsOf,
  shapesBelow,
  unwrap,
} from "../introspect/inspect.js";
import { hasKeying } from "../introspect/keys.js";
import { ITEMS, KEYS, VALUES } from "../introspect/places.js";
import { splitBounds } from "../introspect/variants.js";
import { jsonTypeOf } from "../introspect/json-type.js";
import { memoize } from "../support/memoize.js";
import { alternativesOf, describe, tagsOf } from "./alternatives.js";
import { under, type Change, concernsReader, costOf, type Difference } from "./change.js";
import { coversWhole } from "./covers.js";
import type { Finding } from "./finding.js";
import { holdExamples } from "./hold.js";
import { compareKeys } from "./keys.js";
import {
  isKeyKnownTo,
  keysRefusedBy,
  noVariantLeft,
  type RefusesKey,
  variantAdded,
  variantGone,
} from "./verdicts.js";

type Container = ShapeOf<"object" | "record" | "array" | "tuple" | "set" | "map">;

/** After this many comparisons of recursive shapes, their results are cached too, to bound the time. */
const MAX_RECOMPARED = 20_000;

function isSafe(changes: readonly Difference[]): boolean {
  return !changes.some(({ breaking }) => breaking);
}

/** Compares two shapes by their rules. A change is breaking unless the new values can be shown to pass the old shape. */
export class Comparison {
  readonly #fingerprint = fingerprints();
  readonly #hasLazy = lazyFinder();
  /** A pair that is being compared counts as unchanged, which ends a recursion. */
  readonly #results = memoize((_old: Shape | number) => new Map<Shape | number, Difference[]>());
  readonly #byRules: boolean;
  #steps = 0;

  /** A learnt part of the new shape is judged by its examples, or with `byRules` by what it accepts. */
  constructor(byRules: boolean) {
    this.#byRules = byRules;
  }

  #examplesOf(shape: Shape): Shown | undefined {
    return this.#byRules ? undefined : Shown.atTopOf(unwrap(shape));
  }

  of(before: Shape, after: Shape): Finding[] {
    const [old, fresh] = [unwrap(before), unwrap(after)];
    if (this.#fingerprint(old) === this.#fingerprint(fresh)) return [];
    const shown = this.#examplesOf(fresh);
    if (shown) return holdExamples(old, shown).differences;
    // A `lazy` may build a new but equal shape on each call, so recursive shapes are known by fingerprint.
    const recurs = this.#hasLazy(old) && this.#hasLazy(fresh);
    const results = this.#results(recurs ? this.#fingerprint(old) : old);
    const key = recurs ? this.#fingerprint(fresh) : fresh;
    const known = results.get(key);
    if (known) return known;
    results.set(key, []);
    const changes = this.#compare(old, fresh);
    // Inside a recursion, this result assumed that the enclosing pairs are unchanged. It may lack
    // changes that matter at another place, so it is not cached until the limit is reached.
    if (recurs && ++this.#steps < MAX_RECOMPARED) results.delete(key);
    else results.set(key, changes);
    return changes;
  }

  #compare(old: BareShape, fresh: BareShape): Difference[] {
    const learnt = optionsOf(fresh).filter((option) => this.#examplesOf(option));
    const news = optionsOf(fresh).flatMap((option) => {
      if (learnt.includes(option)) return [];
      return isUnsettled(option) ? [unwrap(option)] : alternativesOf(option);
    });
    const olds = isUnsettled(old) ? [old] : alternativesOf(old);
    const used = new Set<Shape>();
    const changes = learnt.flatMap((option) => this.of(old, option).filter(concernsReader));
    changes.push(...this.#breachesOfBounds(old, fresh, news));
    let [isWider, isNarrower] = [false, false];
    for (const one of news) {
      const match = this.#match(old, olds, one);
      for (const partner of match?.partners ?? []) used.add(partner);
      isNarrower ||= !!match?.isNarrower;
      if (match) changes.push(...match.changes);
      else if (tagsOf(one).size > 0 && olds.some((other) => tagsOf(other).size > 0))
        changes.push(variantAdded(...firstTagOf(one), false));
      else isWider = true;
    }

    const unused = (learnt.length > 0 ? [] : olds).filter(
      (one) => !used.has(one) && !this.#isStillTaken(one, news),
    );
    const lostVariants = unused.filter(
      (one) => tagsOf(one).size > 0 && news.some((other) => other.kind === "object"),
    );
    changes.push(...lossOfVariants(old, lostVariants));
    const isLost = unused.length > lostVariants.length;
    if (isWider) return [changeOfWhole(old, fresh, isLost ? "changed" : "widened"), ...changes];
    return isLost || isNarrower ? [changeOfWhole(old, fresh, "narrowed"), ...changes] : changes;
  }

  /** Where a new variant breaks the old bounds, the new union's own bounds may still hold it to them. */
  #breachesOfBounds(old: Shape, fresh: Shape, news: readonly BareShape[]): Difference[] {
    const objects = news.filter(({ kind }) => kind === "object");
    const options = optionsOf(fresh).filter((option) => hasKeying(option, "listed", "open"));
    const [ownBounds] = options.length === 1 ? boundsIn(options[0]) : [];
    return optionsOf(old)
      .flatMap(boundsIn)
      .flatMap((bounds) => {
        const breachesOf = (one: Shape): Difference[] =>
          this.of(bounds, one).filter(({ breaking }) => breaking);
        const isStillBounded = ({ place: [key] }: Difference): boolean =>
          ownBounds?.kind === "object" &&
          !!fieldOf(ownBounds, String(key)) &&
          breachesOf(ownBounds).every(({ place }) => place[0] !== key);
        return objects.flatMap(breachesOf).filter((breach) => !isStillBounded(breach));
      });
  }

  /** To drop a predicate loses no value: `number` takes all that `where(number, isEven)` did. */
  #isStillTaken(old: BareShape, news: readonly BareShape[]): boolean {
    return news.some((other) =>
      [old, withoutPredicate(old)].some((was) => coversWhole(other, was, this.#fingerprint)),
    );
  }

  /** The old alternatives that take a new one, and what differs inside. None, if no old one is of its kind. */
  #match(
    old: BareShape,
    olds: readonly BareShape[],
    fresh: BareShape,
  ): { partners: readonly Shape[]; changes: Difference[]; isNarrower?: boolean } | undefined {
    const whole = olds.filter((one) => coversWhole(one, fresh, this.#fingerprint));
    if (whole.length > 0)
      return {
        partners: whole,
        changes: [],
        isNarrower: whole.every((one) => this.#fingerprint(one) !== this.#fingerprint(fresh)),
      };
    // No one alternative covers a boolean, but `true` and `false` together do.
    const booleans = fresh.kind === "type" && fresh.type === "boolean" && [true, false];
    if (booleans && booleans.every((value) => passes(old, value)))
      return {
        partners: olds.filter((one) => booleans.some((value) => passes(one, value))),
        changes: [],
      };

    const trials = olds.flatMap((one) => {
      const changes = this.#inside(one, fresh, keysRefusedIn(old, one));
      return changes ? { partners: [one], changes } : [];
    });
    const best = trials.sort((a, b) => costOf(a.changes) - costOf(b.changes)).at(0);
    if (
      best &&
      isOtherVariant(best.partners[0]) &&
      !isOtherVariant(fresh) &&
      tagsOf(fresh).size > 0
    )
      return {
        ...best,
        changes: [
          variantAdded(...firstTagOf(fresh), true),
          ...best.changes.filter(({ breaking }) => breaking),
        ],
      };

    if (best && isSafe(best.changes)) return best;
    return this.#coversOnePart(old, fresh)
      ? { partners: olds, changes: [], isNarrower: true }
      : best;
  }

  /** A value of `allOf(a, b)` passes both `a` and `b`, so it is enough that `old` covers one of them. */
  #coversOnePart(old: BareShape, fresh: BareShape): boolean {
    const parts = fresh.kind === "all" || fresh.kind === "where" ? shapesIn(fresh) : [];
    // A part cannot stand for the whole if another part has keys, as those would go unchecked.
    const candidates = parts.filter(
      (part) =>
        parts.every((other) => other === part || !hasKeying(other, "listed", "open")) &&
        // Nor can an object be held to a record: another part may ask for a Map or an instance, which no record takes.
        !(hasKeying(part, "listed") && hasKeying(old, "open")),
    );
    return candidates.some((part) => isSafe(this.of(old, part)));
  }

  /** What differs inside two alternatives. None, if they are not of one kind, as a list and an object are not. */
  #inside(old: BareShape, fresh: BareShape, refuses: RefusesKey): Difference[] | undefined {
    if (old.kind === "all") {
      const changes = old.members.flatMap((member) =>
        this.of(member, fresh).filter((change) => isNewTo(old, change)),
      );
      return changes.some(({ breaking, place }) => breaking && place.length === 0)
        ? undefined
        : changes.filter(concernsReader);
    }
    if (old.kind === "where" && fresh.kind === "where" && old.refine === fresh.refine)
      return this.of(old.of, fresh.of);
    if (!isContainer(old) || !isContainer(fresh) || jsonTypeOf(old) !== jsonTypeOf(fresh))
      return undefined;
    // Two objects with different values under one key are different variants.
    const tags = tagsOf(fresh);
    if ([...tagsOf(old)].some(([key, tag]) => tags.has(key) && tags.get(key) !== tag))
      return undefined;
    return this.#containers(old, fresh, refuses);
  }

  #containers(old: Container, fresh: Container, refuses: RefusesKey): Difference[] | undefined {
    if (old.kind === "object" || old.kind === "record")
      return fresh.kind === "object" || fresh.kind === "record"
        ? compareKeys(old, fresh, (before, after) => this.of(before, after), refuses)
        : undefined;
    if (old.kind === "tuple") {
      const [min, max] =
        fresh.kind === "tuple" ? [fresh.minLength, fresh.items.length] : [0, Infinity];
      if (min < old.minLength || max > old.items.length) return undefined;
      return old.items
        .slice(0, max)
        .flatMap((item, i) => under(i, this.of(item, shapesBelow([fresh], i)[0])));
    }
    const items = shapesBelow([fresh]).flatMap((item) => this.of(old.item, item));
    const keys =
      old.kind === "map" && fresh.kind === "map" ? under(KEYS, this.of(old.key, fresh.key)) : [];
    return [
      ...keys,
      ...under(
        old.kind === "map" ? VALUES : ITEMS,
        fresh.kind === "tuple" ? items.filter(concernsReader) : items,
      ),
    ];
  }
}

function changeOfWhole(old: Shape, fresh: Shape, kind: Change["kind"]): Difference {
  const message = `${describe(old)}, now ${describe(fresh)}`;
  return { place: [], kind, breaking: kind !== "narrowed", message };
}

/** A change for each variant that is gone, and one more for an open union that has lost them all. */
function lossOfVariants(old: Shape, lost: readonly BareShape[]): Difference[] {
  const changes = lost.map((one) => variantGone(...firstTagOf(one)));
  for (const { known } of optionsOf(old).filter((option) => option.kind === "open")) {
    const variants = known.variants();
    const oldTags = variants.flatMap(({ tags }) => tags);
    if (variants.every(({ shape }) => lost.includes(unwrap(shape))))
      changes.push(noVariantLeft(known.key, oldTags));
  }
  return changes;
}

/** The keys that one alternative of `old` refuses. A variant also refuses the keys of the other variants. */
function keysRefusedIn(old: Shape, alternative: Shape): RefusesKey {
  return (key) =>
    keysRefusedBy(alternative)(key) ||
    optionsOf(old)
      .map(unwrap)
      .some((option) => {
        const union = option.kind === "open" ? option.known : option;
        const variant =
          union.kind === "tagged" &&
          union.variants().find(({ shape }) => unwrap(shape) === alternative);
        return variant && keysRefusedBy(alternative, { union, variant })(key);
      });
}

/** Whether a change to one member of an `allOf` is a change to the whole. A harmless new key is not, if another member has it. */
function isNewTo(all: Shape, { kind, breaking, place }: Difference): boolean {
  return kind !== "added" || breaking || !isKeyKnownTo(all, place);
}

function withoutPredicate(shape: BareShape): BareShape {
  return shape.kind === "where" ? unwrap(shape.of) : shape;
}

function isContainer(shape: Shape): shape is Container {
  return shape.kind === "object" || shape.kind === "tuple" || "item" in shape;
}

function boundsIn(shape: Shape): Shape[] {
  const bounds = (shape.kind === "tagged" || shape.kind === "open") && splitBounds(shape).bounds;
  return bounds ? [bounds] : [];
}

/** Whether this is the object that an open union has for the tags it does not know. */
function isOtherVariant(shape: Shape): boolean {
  return shape.kind === "object" && shape.fields.some((field) => field.shape.kind === "otherTag");
}

function firstTagOf(variant: Shape): [Key, unknown] {
  return [...tagsOf(variant)][0];
}
