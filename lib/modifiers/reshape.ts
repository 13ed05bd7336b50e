import { lazyShape } from "../core/kinds/lazy.js";
import { ABSENT } from "../core/kinds/leaves.js";
import { allShape } from "../core/kinds/logic.js";
import { optionalShape } from "../core/kinds/nullable.js";
import { objectShape } from "../core/kinds/object.js";
import { recordShape, takesKey } from "../core/kinds/record.js";
import { objectWith } from "../core/kinds/strict-object.js";
import { strayKeysOf } from "../core/kinds/tagged.js";
import { unionShape } from "../core/kinds/union.js";
import type { Field, Key, Shape, ShapeOf } from "../core/shape.js";
import { childrenOf } from "../introspect/children.js";
import {
  type Combiner,
  type Facet,
  hidesLazy,
  isCombiner,
  literalsOf,
} from "../introspect/inspect.js";
import { hasKeying, type Keying, keyingOf, keysOf } from "../introspect/keys.js";
import { mapChildren } from "../introspect/map-children.js";
import { withMarksOf } from "../introspect/marks.js";
import { splitBounds } from "../introspect/variants.js";
import type { Edit } from "./edit.js";
import { excusing } from "./excuse.js";

/**
 * Applies an edit to every object that `shape` may stand for, through any combiner. A check of the whole object is
 * kept, or else this throws. Only `extend` has `edit.added`.
 */
export function reshape(shape: Shape, edit: Edit): Shape {
  // The name is dropped: `omit(named("User", …), ["id"])` is no longer a User.
  if (shape.kind === "named") return withMarksOf(reshape(shape.of, edit), shape);
  if (shape.kind === "lazy") return mapChildren(shape, (target) => reshape(target, edit));
  const keyings: Keying[] = edit.added ? ["listed", "open", "opaque"] : ["listed", "open"];
  if (hidesLazy(shape) || hasKeying(shape, ...keyings)) return rebuild(shape, edit);
  const isCheckOfObject =
    isPredicate(shape) || (shape.kind === "where" && hasKeying(shape, "opaque"));
  throw isCheckOfObject ? cannotKeep(shape, edit) : noKeys(shape, edit);
}

function noKeys(shape: Shape, { caller }: Edit): TypeError {
  return new TypeError(
    `${caller} needs an object example whose keys it can see, not ${shape.expected()}`,
  );
}

function cannotKeep(check: Shape, { caller }: Edit): TypeError {
  return new TypeError(
    `${caller} cannot keep a check of the whole object (${check.expected()}): derive first, and refine after, as in where(${caller}(…), test)`,
  );
}

function rebuild(shape: Shape, edit: Edit): Shape {
  const rebuilt = isCombiner(shape) ? rebuildCombiner(shape, edit) : rebuildFacet(shape, edit);
  return withMarksOf(rebuilt, shape);
}

function rebuildCombiner(shape: Combiner, edit: Edit): Shape {
  if (!showsKeys(shape) && !edit.added && !hasKeying(shape, "opaque")) return shape;
  const within = (child: Shape): Shape => rebuild(child, edit);
  // The result no longer stands for the examples that the shape may have been learnt from.
  const changed = (): Shape => ({ ...mapChildren(shape, within), seen: undefined });
  switch (shape.kind) {
    case "named":
      return showsKeys(shape) || edit.added ? within(shape.of) : mapChildren(shape, within);
    case "union":
    case "lazy":
      return changed();
    case "tagged":
    case "open": {
      const { known, other, bounds } = splitBounds(shape);
      // The new variants are built at first use. A trial now makes a fault in one throw at once.
      if (known.hasNoLazy) for (const variant of known.variants()) within(variant.shape);
      if (!edit.touches(known.key)) return changed();
      const options = unionShape([untagged(known, edit), ...(other ? [within(other)] : [])]);
      return bounds ? allShape([options, within(bounds)]) : options;
    }
    case "all":
      return rebuildAll(shape, edit);
    case "where":
      // The test may read any key, so it cannot be kept if one is removed, replaced or made optional.
      if (showsKeys(shape) && !onlyAddsKeys(shape, edit)) throw cannotKeep(shape, edit);
      return mapChildren(shape, within);
  }
}

function rebuildFacet(facet: Facet, edit: Edit): Shape {
  if (facet.kind === "object") return objectWith(edit.fields(facet.fields), facet.strict);
  if (facet.kind === "record") return rebuildRecord(facet, edit);
  if (isPredicate(facet) && !edit.added) throw cannotKeep(facet, edit);
  const loosened = facet.kind === "foreign" && !isPredicate(facet) ? excusing(facet, edit) : facet;
  // The type of the result has the added keys, whatever kind of object the value is.
  return edit.added && takesObjects(facet) ? allShape([loosened, edit.added]) : loosened;
}

/** Unlike another library's schema, a predicate does not say which key it refuses. */
function isPredicate(shape: Shape): boolean {
  return shape.kind === "foreign" && !shape.parts;
}

function takesObjects(facet: Facet): boolean {
  if (facet.kind === "type") return facet.type === "function";
  if (facet.kind === "equal") return Object(facet.value) === facet.value;
  if (facet.kind === "literal") return facet.values.some((value) => Object(value) === value);
  return keyingOf(facet) === "opaque" || childrenOf(facet).length > 0 || facet.kind === "tuple";
}

function showsKeys(shape: Shape): boolean {
  return hidesLazy(shape) || hasKeying(shape, "listed", "open");
}

/** Whether the edit adds keys and replaces none. */
function onlyAddsKeys(shape: Shape, edit: Edit): boolean {
  return !!edit.added && (hidesLazy(shape) || !keysOf(shape).some(edit.touches));
}

function rebuildAll(shape: ShapeOf<"all">, edit: Edit): Shape {
  if (!showsKeys(shape) && hasKeying(shape, "none")) return shape;
  if (!showsKeys(shape) && edit.added) return allShape([shape, edit.added]);
  const members = shape.members.map((member) => {
    if (showsKeys(member)) return rebuild(member, edit);
    if (member.kind === "foreign" && !isPredicate(member)) return excusing(member, edit);
    if (onlyAddsKeys(shape, edit) || outlasts(member, edit)) return member;
    throw cannotKeep(member, edit);
  });
  return allShape(members);
}

/** Whether a check that shows no keys still holds for the edited object. */
function outlasts({ kind }: Shape, { caller }: Edit): boolean {
  // After `omit` or `extend` the type still has the members of a class.
  if (kind === "instance" || kind === "equal") return caller === "omit" || caller === "extend";
  return kind === "unknown" || kind === "builtin";
}

function rebuildRecord(shape: ShapeOf<"record">, edit: Edit): Shape {
  const { key, item, required, except } = shape;
  const listed = literalsOf(key)?.map(String);
  if (edit.caller === "partial")
    return recordShape(key, required.length > 0 ? optionalShape(item) : item, {
      ...shape,
      required: [],
    });
  const needed = new Set<Key>(required);
  const fieldFor = (name: Key): Field => ({
    key: name,
    shape: needed.has(name) ? item : optionalShape(item),
  });
  if (listed) return objectWith(edit.fields(listed.map(fieldFor)), true);
  if (edit.only) {
    const names = edit.only
      .map(String)
      .filter((name) => takesKey(key, name) && !except.includes(name));
    return objectShape(names.map(fieldFor));
  }
  const untouched = (names: readonly string[]): string[] =>
    names.filter((name) => !edit.touches(name));
  const added = edit.added ? keysOf(edit.added).filter((name) => typeof name === "string") : [];
  const record = recordShape(key, item, {
    ...shape,
    required: untouched(required),
    except: [...untouched(except), ...added],
  });
  return edit.added ? allShape([record, edit.added]) : record;
}

/** A tagged union whose tag was edited becomes a plain union. Each variant still refuses stray keys. */
function untagged(shape: ShapeOf<"tagged">, edit: Edit): Shape {
  return lazyShape(() =>
    unionShape(
      shape.variants().map((variant) => {
        const own = rebuild(variant.shape, edit);
        const absent = strayKeysOf(shape.keys(), variant)
          .filter((key) => edit.caller === "partial" || !edit.touches(key))
          .map((key) => ({ key, shape: ABSENT }));
        if (own.kind === "object")
          return own.strict ? own : objectShape([...own.fields, ...absent]);
        return allShape([own, objectShape(absent)]);
      }),
    ),
  );
}
