// Holds the evidence of new examples to an old shape. No guess is made about the new side, so whatever
// the old guard refuses is a breaking change at that place, and nothing else is.
import { passes } from "../core/guard.js";
import type { Shape } from "../core/shape.js";
import { type Count, examplesIn, total } from "../infer/evidence/counts.js";
import { foldTargetsIn } from "../infer/evidence/crowding.js";
import type { Arrays, Evidence } from "../infer/evidence/evidence.js";
import { arraysIn, groupsIn, objectsIn, type Pool, typesIn } from "../infer/evidence/pool.js";
import {
  isUnsettled,
  lackingIn,
  nullsIn,
  type Seen,
  undefinedsIn,
} from "../infer/evidence/seen.js";
import { shapesIn } from "../shapes/children.js";
import { fingerprints } from "../shapes/fingerprint.js";
import { facetsAt, isNils } from "../shapes/inspect.js";
import { hasKeying, keysOf } from "../shapes/keys.js";
import { formatPlace, ITEMS, KEYS, lastKeyOf, type Step, VALUES } from "../shapes/places.js";
import { addTo, groupBy } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import { alternativesOf, describe, roughTypeOf } from "./alternatives.js";
import { joinOdds } from "./chance.js";
import { costOf, type Difference } from "./change.js";
import { ObjectHolder } from "./hold-objects.js";
import {
  type BlindSpot,
  type Finding,
  type Holder,
  type Standpoint,
  stepDown,
  type Values,
} from "./holder.js";
import { refusedScalars, shapeShown } from "./shown.js";

interface Held {
  readonly differences: Finding[];
  readonly blindSpots: BlindSpot[];
}

/** How new examples differ from an old shape, and where it could not tell. */
export function holdExamples(old: Shape, seen: Seen): Held {
  const held = holdPool(old, seen);
  if (!old.seen || held.differences.every(({ kind }) => kind !== "narrowed")) return held;
  // A shape that was learnt from several places takes more than each of them showed. What the old
  // examples of this place lacked too has not gone.
  const own = old.seen.pool.filter(({ step }) => seen.pool.some((node) => node.step === step));
  const textOf = ({ place, message }: Finding): string => `${formatPlace(place)}\n${message}`;
  const before = holdPool(old, own.length > 0 ? { ...old.seen, pool: own } : old.seen);
  const standing = new Set(before.differences.map(textOf));
  const differences = held.differences.filter((one) => one.breaking || !standing.has(textOf(one)));
  return { ...held, differences };
}

function holdPool(old: Shape, seen: Seen): Held {
  const topOf = (node: Evidence): Evidence => (node.parent?.count ? topOf(node.parent) : node);
  const tops = [...new Set(seen.pool.map(topOf))];
  // A shape that recurs, or is shared, was learnt from the places below the top as well.
  const pool = seen.pool.some((node) => tops.includes(node))
    ? seen.pool.filter((node) => tops.includes(node))
    : seen.pool;
  const key = pool[0]?.step;
  const lacking = seen.owners && typeof key === "string" ? lackingIn(seen.owners, key) : [];
  const holder = new ValueHolder(examplesIn(tops));
  const at = {
    place: [],
    before: old.seen && (old.seen.owners?.length ? old.seen.owners : old.seen.pool),
    isNested: false,
  };
  const findings = holder.hold(old, { pool, lacking, groups: seen.groups }, at);
  return { differences: joined(findings), blindSpots: holder.blindSpots };
}

/** What several variants, or several levels of a recursion, show alike is one change, nearest the top. */
function joined(findings: readonly Finding[]): Finding[] {
  const byText = new Map<string, Finding[]>();
  const byOwner = memoize((_fields: unknown) => new Map<string, string>());
  for (const finding of findings.toSorted((a, b) => Number(!!a.isNested) - Number(!!b.isNested))) {
    const { place, kind, breaking, message, owner, isNested } = finding;
    const own = [formatPlace(place), breaking, message].join("\n");
    const inOwner = [
      formatPlace(place.slice(owner?.depth)),
      breaking,
      kind,
      kind === "added" && message,
    ].join("\n");
    const first = byOwner(owner?.fields).get(inOwner);
    if (first === undefined) byOwner(owner?.fields).set(inOwner, own);
    addTo(byText, isNested ? (first ?? own) : own, finding);
  }
  // A key that breaks in several variants may read differently in each, and is one piece of evidence.
  const causeOf = ([{ place, kind, breaking, message }]: readonly Finding[]): string =>
    [formatPlace(place), breaking, kind === "added" && message].join("\n");
  const causes = groupBy(byText.values(), causeOf);
  const oddsOf = memoize((cause: string) => {
    const odds = (causes.get(cause) ?? []).flat().flatMap((finding) => finding.odds ?? []);
    return odds.length > 0 ? joinOdds(odds) : undefined;
  });
  return [...byText.values()].map((same) => ({
    ...same[0],
    odds: same[0].odds && oddsOf(causeOf(same)),
  }));
}

class ValueHolder implements Holder {
  readonly blindSpots: BlindSpot[] = [];
  readonly #examples: number;
  readonly #print = fingerprints();
  readonly #objects = new ObjectHolder(this);
  /** The evidence for folded objects that each shape has been held to. */
  readonly #folded = memoize((_old: Shape) => new Set<Evidence>());

  constructor(examples: number) {
    this.#examples = examples;
  }

  found(
    difference: Difference,
    { place, before, isNested }: Standpoint,
    shown: readonly Count[],
    reached: readonly Count[],
  ): Finding {
    const odds = before === undefined ? undefined : { shown, reached, before, all: this.#examples };
    return { ...difference, place: [...place, ...difference.place], odds, isNested };
  }

  hold(old: Shape, values: Values, at: Standpoint): Finding[] {
    const { pool, lacking = [], key } = values;
    const refused = [
      ...(passes(old, null) ? [] : nullsIn(pool)),
      ...(passes(old, undefined) ? [] : [...undefinedsIn(pool), ...lacking]),
    ];
    const inner: Finding[] = [];
    const options = choicesOf(old);
    if (isUnsettled(old) && typesIn(pool).size > 0)
      this.blindSpots.push({
        place: at.place,
        why: "the old examples had only null or nothing there",
      });
    if (!options.some(({ shape }) => this.#takesAll(shape, pool))) {
      refused.push(...refusedScalars(old, pool));
      for (const [counts, findings] of this.#containers(options, values, at)) {
        if (findings) for (const finding of findings) inner.push(finding);
        else refused.push(...counts);
      }
    }
    const own = this.#changeOfType(
      old,
      shapeShown(pool, lacking.length > 0, key),
      refused.length > 0,
    );
    if (!own) return inner;
    const finding = this.found(own, at, refused, [...pool, ...lacking]);
    return [own.breaking ? finding : { ...finding, odds: undefined }, ...inner];
  }

  /** Whether it takes anything at all, or is a guard that a hint has tried on every new value. */
  #takesAll(shape: Shape, pool: Pool): boolean {
    if (shape.kind === "unknown" || (shape.kind === "not" && isNils(shape.of))) return true;
    const hasPassed = ({ hints, refused }: Evidence): boolean =>
      hints.some(
        (hint) =>
          hint.guard && !refused?.has(hint) && this.#print(hint.guard) === this.#print(shape),
      );
    return shape.kind !== "format" && pool.length > 0 && pool.every(hasPassed);
  }

  #changeOfType(old: Shape, fresh: Shape, breaking: boolean): Difference | undefined {
    const shown = new Set(alternativesOf(fresh).map(roughTypeOf));
    const hasValues = [...shown].some((type) => type !== "null" && type !== "undefined");
    // That new examples lack a listed value, or are all null, is no sign that anything is gone.
    const lost = alternativesOf(old).some((one) => {
      const type = roughTypeOf(one);
      const mayBeUnshown = one.kind === "literal" && type !== "null";
      return type !== undefined && !shown.has(type) && !mayBeUnshown;
    });
    if (!breaking && !(lost && hasValues && !isUnsettled(old))) return undefined;
    const kind = !breaking ? "narrowed" : lost && !isUnsettled(old) ? "changed" : "widened";
    return { place: [], kind, breaking, message: `${describe(old)}, now ${describe(fresh)}` };
  }

  /** For each kind of container that came: how many did, and what differs inside, if the old shape takes that kind. */
  *#containers(
    options: readonly Choice[],
    { pool, groups }: Values,
    outer: Standpoint,
  ): Generator<[readonly Count[], Finding[] | undefined]> {
    const best = (
      hold: (old: Shape, at: Standpoint) => Finding[] | undefined,
    ): Finding[] | undefined =>
      leastBreaking(options.map((option) => this.#within(option, outer, hold)));
    const [arrays, objects] = [arraysIn(pool), objectsIn(pool)];
    if (arrays.length > 0) {
      const lists = options.filter(({ shape }) => shape.kind === "array" || shape.kind === "tuple");
      // Where there are several kinds of list, each place may fit another.
      for (const rows of lists.length > 1 ? arrays.map((one) => [one]) : [arrays])
        yield [rows, best((old, at) => this.#lists(old, rows, at))];
    }
    const listed = groups ?? groupsIn(objects);
    const rivals = options.filter(({ shape }) => hasKeying(shape, "listed", "open"));
    for (const some of rivals.length > 1 ? listed.map((group) => [group]) : [listed])
      if (some.length > 0) yield [some, best((old, at) => this.#objects.hold(old, some, at))];
    for (const crowd of objects.filter(({ values }) => values))
      yield [[crowd], best((old, at) => this.#objects.holdUnlisted(old, crowd, at))];
    for (const target of foldTargetsIn(pool)) {
      const folded = groupsIn(objectsIn([target]));
      const holdOnce = (old: Shape, at: Standpoint): Finding[] | undefined => {
        if (this.#folded(old).has(target)) return hasKeying(old, "none") ? undefined : [];
        this.#folded(old).add(target);
        return this.#objects.hold(old, folded, { ...at, isNested: true });
      };
      yield [folded, best(holdOnce)];
    }
    for (const node of pool) {
      const { set, map } = node;
      const below = (old: Shape, child: Evidence, at: Standpoint, step: Step): Finding[] =>
        this.hold(old, { pool: [child] }, stepDown(at, step));
      if (set)
        yield [
          [node],
          best((old, at) => (old.kind === "set" ? below(old.item, set, at, ITEMS) : undefined)),
        ];
      if (map)
        yield [
          [node],
          best((old, at) =>
            old.kind === "map"
              ? [...below(old.key, map.key, at, KEYS), ...below(old.item, map.item, at, VALUES)]
              : undefined,
          ),
        ];
    }
  }

  /** Holds containers to one option. Under `allOf`, every member has to take them. */
  #within(
    { shape, isNested }: Choice,
    outer: Standpoint,
    hold: (old: Shape, at: Standpoint) => Finding[] | undefined,
  ): Finding[] | undefined {
    const at = isNested ? { ...outer, isNested } : outer;
    if (shape.kind === "unknown") return [];
    if (shape.kind !== "all") return hold(shape, at);
    const each = shape.members.map((member) =>
      leastBreaking(choicesOf(member).map((option) => this.#within(option, at, hold))),
    );
    if (!each.every((findings) => findings !== undefined)) return undefined;
    // A key that one member does not name may be another's.
    return each.flat().filter(({ kind, breaking, place }) => {
      const known = facetsAt(shape, place.slice(at.place.length, -1)).flatMap(keysOf);
      return breaking || (kind === "added" && !known.includes(place.at(-1) as string));
    });
  }

  #lists(old: Shape, rows: readonly Arrays[], at: Standpoint): Finding[] | undefined {
    const holdItems = (item: Shape, pool: Pool, step: Step): Finding[] => {
      // An old example whose list was empty could not have shown anything about its items.
      const items = item.seen?.pool ?? [];
      const before =
        at.before && items.length > 0 && examplesIn(items) < examplesIn(at.before)
          ? items
          : at.before;
      const shown = pool.filter(({ count }) => count > 0);
      return this.hold(
        item,
        { pool: shown, key: lastKeyOf(at.place) },
        { ...stepDown(at, step), before },
      );
    };
    if (old.kind === "array")
      return holdItems(
        old.item,
        rows.flatMap(({ items }) => items),
        ITEMS,
      );
    if (old.kind !== "tuple") return undefined;
    const fits = (length = 0): boolean => length >= old.minLength && length <= old.items.length;
    const misfits = rows.flatMap((row): Count[] => {
      if (!row.isWhole) return [row];
      return [...row.values].flatMap(([length, counted]) => (fits(length) ? [] : counted));
    });
    if (total(misfits) === total(rows)) return undefined;
    const message = `${old.expected()}, now of another length too`;
    return [
      ...(misfits.length > 0
        ? [this.found({ place: [], kind: "widened", breaking: true, message }, at, misfits, rows)]
        : []),
      ...old.items.flatMap((item, i) =>
        holdItems(
          item,
          rows.flatMap(({ byPosition, items }) => items[byPosition ? i : 0] ?? []),
          i,
        ),
      ),
    ];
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

function leastBreaking(trials: readonly (Finding[] | undefined)[]): Finding[] | undefined {
  return trials
    .filter((findings) => findings !== undefined)
    .sort((a, b) => costOf(a) - costOf(b))
    .at(0);
}
