import { hidesLazy, keysOf, literalsOf, optionsOf } from "../core/inspect.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { literalShape } from "../core/kinds/leaves.js";
import { allShape, whereShape } from "../core/kinds/logic.js";
import { optionalShape } from "../core/kinds/nullable.js";
import { objectShape } from "../core/kinds/object.js";
import { recordShape, takesKey } from "../core/kinds/record.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { taggedShape } from "../core/kinds/tagged.js";
import { unionShape } from "../core/kinds/union.js";
import type { Field, Key, Shape, ShapeOf } from "../core/shape.js";

/** What `partial`, `pick`, `omit` or `extend` does to an object's keys. */
export interface Change {
  readonly caller: "partial" | "pick" | "omit" | "extend";
  readonly fields: (fields: readonly Field[]) => Field[];
  /** Whether this key is loosened, dropped or replaced. */
  readonly touches: (key: Key) => boolean;
  /** The keys that `pick` keeps. */
  readonly only?: readonly Key[];
  /** The object that `extend` adds. */
  readonly added?: Shape;
}

/** Applies a change to every object that `shape` may stand for, through any combiner. */
export function reshape(shape: Shape, change: Change): Shape {
  const within = (inner: Shape): Shape => reshape(inner, change);
  switch (shape.kind) {
    case "object":
      return objectWith(change.fields(shape.fields), shape.strict);
    case "record":
      return reshapeRecord(shape, change);
    case "tagged":
      return reshapeTagged(shape, change);
    case "union":
      if (!optionsOf(shape).some(mayHaveKeys)) break;
      return unionShape(
        optionsOf(shape).map((option) => (mayHaveKeys(option) ? within(option) : option)),
      );
    case "all":
      // Like a `where`, a member with no keys to change is a rule about the whole object.
      if (!shape.members.some(showsKeys)) break;
      return allShape(
        shape.members.flatMap((member) =>
          showsKeys(member) ? within(member) : keepsWhole(shape, change) ? member : [],
        ),
      );
    case "where":
      return keepsWhole(shape, change)
        ? whereShape(within(shape.of), shape.refine)
        : within(shape.of);
    // The result is no longer the thing that had the name.
    case "named":
      return within(shape.of);
    case "lazy":
      return lazyShape(() => within(shape.resolve()));
  }
  if (change.added && mayHaveKeys(shape)) return allShape([shape, change.added]);
  throw new TypeError(
    `${change.caller} needs an object example whose keys it can see, not ${shape.expected()}`,
  );
}

function showsKeys(shape: Shape): boolean {
  return (
    hidesLazy(shape) ||
    shape.kind === "object" ||
    shape.kind === "record" ||
    keysOf(shape).length > 0
  );
}

function mayHaveKeys(shape: Shape): boolean {
  if (shape.kind === "builtin") return shape.name === "object";
  return showsKeys(shape) || shape.kind === "foreign" || shape.kind === "instance";
}

/** A rule written for the whole object may read any of its keys, so it holds only while all are there. */
function keepsWhole(shape: Shape, change: Change): boolean {
  return !!change.added && (hidesLazy(shape) || !keysOf(shape).some(change.touches));
}

function reshapeRecord(shape: ShapeOf<"record">, change: Change): Shape {
  const { key, item, required, example } = shape;
  const listed = literalsOf(key)?.map(String);
  if (change.caller === "partial")
    return recordShape(key, listed ? optionalShape(item) : item, [], example);
  const fieldFor = (name: Key): Field => ({
    key: name,
    shape: required.includes(name as string) ? item : optionalShape(item),
  });
  if (listed) return objectWith(change.fields(listed.map(fieldFor)), true);
  if (change.only)
    return objectShape(change.only.filter((name) => takesKey(key, String(name))).map(fieldFor));
  return change.added ? allShape([shape, change.added]) : shape;
}

function reshapeTagged(shape: ShapeOf<"tagged">, change: Change): Shape {
  if (!change.touches(shape.key)) {
    return taggedShape(shape.key, () =>
      shape.variants().map((variant) => ({ ...variant, shape: reshape(variant.shape, change) })),
    );
  }
  // With no tag to go by, any variant will do, but still none that mixes in another's keys.
  return lazyShape(() =>
    unionShape(
      shape.variants().map((variant) => {
        const own = reshape(variant.shape, change);
        const others = variant.foreign.filter(
          (key) => change.caller === "partial" || !change.touches(key),
        );
        const absent = others.map((key) => ({ key, shape: literalShape([undefined]) }));
        if (own.kind === "object")
          return own.strict ? own : objectShape([...own.fields, ...absent]);
        return allShape([own, objectShape(absent)]);
      }),
    ),
  );
}
