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
import { childrenOf } from "../shapes/children.js";
import { type Combiner, type Facet, hidesLazy, isCombiner, literalsOf } from "../shapes/inspect.js";
import { hasKeying, type Keying, keyingOf, keysOf } from "../shapes/keys.js";
import { mapChildren } from "../shapes/map-children.js";
import { withMarksOf } from "../shapes/marks.js";
import { splitBounds } from "../shapes/variants.js";
import type { Edit } from "./edit.js";
import { excusing } from "./excuse.js";

/** Applies a change to every object that `shape` may stand for, through any combiner. */
export function reshape(shape: Shape, change: Edit): Shape {
  // The result is no longer the thing that had the name.
  if (shape.kind === "named") return withMarksOf(reshape(shape.of, change), shape);
  if (shape.kind === "lazy") return mapChildren(shape, (target) => reshape(target, change));
  const keyings: Keying[] = change.added ? ["listed", "open", "opaque"] : ["listed", "open"];
  if (!hidesLazy(shape) && !hasKeying(shape, ...keyings)) throw noKeys(shape, change);
  return rebuild(shape, change);
}

function noKeys(shape: Shape, { caller }: Edit): TypeError {
  return new TypeError(
    `${caller} needs an object example whose keys it can see, not ${shape.expected()}`,
  );
}

function rebuild(shape: Shape, change: Edit): Shape {
  const rebuilt = isCombiner(shape) ? rebuildCombiner(shape, change) : rebuildFacet(shape, change);
  return withMarksOf(rebuilt, shape);
}

function rebuildCombiner(shape: Combiner, change: Edit): Shape {
  if (!showsKeys(shape) && !change.added && !hasKeying(shape, "opaque")) return shape;
  const within = (child: Shape): Shape => rebuild(child, change);
  // The result no longer stands for the examples that the shape may have been learnt from.
  const changed = (): Shape => ({ ...mapChildren(shape, within), seen: undefined });
  switch (shape.kind) {
    case "named":
      return showsKeys(shape) || change.added ? within(shape.of) : mapChildren(shape, within);
    case "union":
    case "lazy":
      return changed();
    case "tagged":
    case "open": {
      const { known, other, bounds } = splitBounds(shape);
      if (!change.touches(known.key)) return changed();
      const options = unionShape([untagged(known, change), ...(other ? [within(other)] : [])]);
      return bounds ? allShape([options, within(bounds)]) : options;
    }
    case "all":
      return rebuildAll(shape, change);
    case "where":
      // The test may read any key, so it holds only while all are there.
      return leavesKeys(shape, change) || !showsKeys(shape)
        ? mapChildren(shape, within)
        : within(shape.of);
  }
}

function rebuildFacet(facet: Facet, change: Edit): Shape {
  if (facet.kind === "object") return objectWith(change.fields(facet.fields), facet.strict);
  if (facet.kind === "record") return rebuildRecord(facet, change);
  const loosened = facet.kind === "foreign" ? excusing(facet, change) : facet;
  // The type of the result has the added keys, whatever kind of object the value is.
  return change.added && takesObjects(facet) ? allShape([loosened, change.added]) : loosened;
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

/** Whether the change only adds keys. */
function leavesKeys(shape: Shape, change: Edit): boolean {
  return !!change.added && (hidesLazy(shape) || !keysOf(shape).some(change.touches));
}

function rebuildAll(shape: ShapeOf<"all">, change: Edit): Shape {
  if (!showsKeys(shape) && change.added)
    return hasKeying(shape, "none") ? shape : allShape([shape, change.added]);
  const members = shape.members.flatMap((member) => {
    if (showsKeys(member)) return rebuild(member, change);
    if (member.kind === "foreign") return excusing(member, change);
    // A class brings keys to the type, which only `pick` and `partial` let a plain object do without.
    const bringsKeys = member.kind === "instance" || member.kind === "equal";
    const keepsKeys = change.caller === "omit" || change.caller === "extend";
    return leavesKeys(shape, change) || !showsKeys(shape) || (bringsKeys && keepsKeys)
      ? member
      : [];
  });
  return allShape(members);
}

function rebuildRecord(shape: ShapeOf<"record">, change: Edit): Shape {
  const { key, item, required, except } = shape;
  const listed = literalsOf(key)?.map(String);
  if (change.caller === "partial")
    return recordShape(key, required.length > 0 ? optionalShape(item) : item, {
      ...shape,
      required: [],
    });
  const needed = new Set<Key>(required);
  const fieldFor = (name: Key): Field => ({
    key: name,
    shape: needed.has(name) ? item : optionalShape(item),
  });
  if (listed) return objectWith(change.fields(listed.map(fieldFor)), true);
  if (change.only) {
    const names = change.only
      .map(String)
      .filter((name) => takesKey(key, name) && !except.includes(name));
    return objectShape(names.map(fieldFor));
  }
  const untouched = (names: readonly string[]): string[] =>
    names.filter((name) => !change.touches(name));
  const added = change.added ? keysOf(change.added).filter((name) => typeof name === "string") : [];
  const record = recordShape(key, item, {
    ...shape,
    required: untouched(required),
    except: [...untouched(except), ...added],
  });
  return change.added ? allShape([record, change.added]) : record;
}

/** With no tag to go by, any variant will do, but still none that mixes in another's keys. */
function untagged(shape: ShapeOf<"tagged">, change: Edit): Shape {
  return lazyShape(() =>
    unionShape(
      shape.variants().map((variant) => {
        const own = rebuild(variant.shape, change);
        const absent = strayKeysOf(shape.keys(), variant)
          .filter((key) => change.caller === "partial" || !change.touches(key))
          .map((key) => ({ key, shape: ABSENT }));
        if (own.kind === "object")
          return own.strict ? own : objectShape([...own.fields, ...absent]);
        return allShape([own, objectShape(absent)]);
      }),
    ),
  );
}
