// Learns the shape of a matcher's fixture, as a snapshot learns that of its first value.
import { arrayShape } from "../../core/kinds/array.js";
import { builtinShape } from "../../core/kinds/builtins.js";
import { literalShape, typeShape, UNKNOWN } from "../../core/kinds/leaves.js";
import { objectWith } from "../../core/kinds/strict-object.js";
import { type Dictionary, isPlain } from "../../core/objects.js";
import type { Key, Shape } from "../../core/shape.js";
import { newLearner } from "../../infer/learner.js";
import { isUnsettled, Shown } from "../../infer/shown.js";
import { mapChildren } from "../../introspect/map-children.js";
import { memoize } from "../../support/memoize.js";
import { type Equals, fixedShapeOf, prototypesOf, wholeFunctionShape } from "./fixed-parts.js";

/** The options of the matchers. */
export interface LookLikeOptions {
  /** `false` lets any list pass. `true` also checks the items of a bare array inside a guard, as in `optional([1])`. */
  readonly items?: boolean | undefined;
  /** Refuses the keys and the tags that the fixture does not have. */
  readonly strict?: boolean | undefined;
}

export function shapeOfFixture(
  fixture: unknown,
  options: LookLikeOptions = {},
  equals: Equals = Object.is,
): Shape {
  const { items, strict = false } = options;
  /** The learner knows nothing of guards. So it is shown, for each, an instance of a class that stands for it. */
  const shapesByClass = new Map<unknown, Shape>();
  const standInFor = (shape: Shape): object => {
    const standIn = new (class StandIn {})();
    shapesByClass.set(standIn.constructor, shape);
    return standIn;
  };
  const parents = new Set<unknown>();

  /** Returns `part` as plain data and stand-ins. */
  function withStandIns(part: unknown, inInstance: boolean): unknown {
    const fixed = fixedShapeOf(part, inInstance, equals);
    if (fixed) return standInFor(withLearntItems(fixed));
    if (typeof part !== "object" || part === null) return part;
    // `Users.prototype` stands for the methods alone.
    if (part.constructor?.prototype === part) return objectFor(Object.create(part) as object, true);
    if (Array.isArray(part) && items === false) return standInFor(arrayShape(UNKNOWN));
    // Real objects often lead back to each other. Plain data must not, and the learner says so.
    if (parents.has(part)) return inInstance ? standInFor(builtinShape("object")) : part;
    parents.add(part);
    const example = Array.isArray(part)
      ? Array.from(part, (item) => withStandIns(item, inInstance))
      : objectFor(part, inInstance);
    parents.delete(part);
    return example;
  }

  function objectFor(object: object, inInstance: boolean): unknown {
    const isInstance = !isPlain(object);
    const own = { ...object } as Dictionary;
    const entries = Reflect.ownKeys(own).map(
      (key) => [key, withStandIns(own[key], inInstance || isInstance)] as const,
    );
    if (isInstance)
      entries.unshift(
        ...membersOf(object).map(([key, shape]) => [key, standInFor(shape)] as const),
      );
    const example = Object.fromEntries(entries) as Dictionary;
    if (!isInstance && entries.every(([key]) => typeof key === "string")) return example;
    // An instance's keys are those of its class, and never a record's. Nor does the learner see symbols.
    const fields = Reflect.ownKeys(example).map((key) => ({
      key,
      shape: learnShape(example[key], strict),
    }));
    return standInFor(objectWith(fields, strict));
  }

  function learnShape(example: unknown, isStrict: boolean): Shape {
    const learner = newLearner(
      { strict: isStrict },
      {
        // A test that pastes a header or a label expects it to be there.
        isMapByName: () => false,
        // What one guard says must not spread to another place that looks alike.
        ...(shapesByClass.size > 0 && { sameThings: () => [] }),
      },
    );
    learner.addType([])(example);
    return restored(learner.finish().shapes[0]);
  }

  /** Puts the guards back, and holds `null` and numbers to what they say. */
  const restored: (shape: Shape) => Shape = memoize((shape) => {
    if (shape.kind === "instance") return shapesByClass.get(shape.type) ?? shape;
    if (shape.kind === "type" && shape.type === "number")
      return { ...builtinShape("finite"), expected: () => "number" };
    const nils = isUnsettled(shape) ? nilsShownAt(shape) : [];
    return nils.length > 0 ? literalShape(nils) : mapChildren(shape, (child) => restored(child));
  });

  /** Inside a guard a bare array is any array. Its items are learnt if `items` is true, or is unset and `strict` made the guard. */
  const withLearntItems: (shape: Shape) => Shape = memoize((shape) => {
    const learnsItems = items ?? shape.tight;
    if (!learnsItems || shape.kind === "lazy" || shape.kind === "not") return shape;
    const isBareArray =
      shape.kind === "array" && shape.item.kind === "unknown" && !!shape.example?.length;
    if (!isBareArray) return mapChildren(shape, (child) => withLearntItems(child));
    return learnShape(withStandIns(shape.example, false), strict || !!shape.tight);
  });

  if (fixture instanceof Promise)
    throw new TypeError(
      "lookLike: the fixture is a promise; await it, or write instanceOf(Promise)",
    );
  if (typeof fixture === "function") return withLearntItems(wholeFunctionShape(fixture));
  return learnShape(withStandIns(fixture, false), strict);
}

/** The methods and getters of an instance's class. Such a getter is not called, so it stands for any value, or none. */
function membersOf(instance: object): [Key, Shape][] {
  return prototypesOf(instance)
    .reverse()
    .flatMap((prototype) =>
      Reflect.ownKeys(prototype).flatMap((key): [Key, Shape][] => {
        const { value } = Object.getOwnPropertyDescriptor(prototype, key) as { value?: unknown };
        if (key === "constructor" || typeof key === "symbol") return [];
        return [[key, typeof value === "function" ? typeShape("function") : UNKNOWN]];
      }),
    );
}

/** Where the fixture has no other value, `null` means `null`, and `undefined` means that the key is absent. */
function nilsShownAt(shape: Shape): unknown[] {
  const { nulls = 0, absences = 0 } = Shown.of(shape)?.presence() ?? {};
  return [...(nulls > 0 ? [null] : []), ...(absences > 0 ? [undefined] : [])];
}
