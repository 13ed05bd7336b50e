// The one reading of data that fails its guard. A key that is missing or invalid takes a stand-in, and an item
// that is still invalid is left out. The data is never changed.
import { isPlain, read } from "../../core/objects.js";
import type { Shape } from "../../core/shape.js";
import type { KeyedPart } from "../data.js";
import { spotsIn } from "./children.js";
import { layersOf } from "./layers.js";
import { probed } from "./probe.js";
import { attempt, type ChildSpot, fits, type Mended, type Repair, type Spot } from "./spot.js";
import { type ObjectAround, standInFor } from "./stand-ins.js";

/** Reads each part of an object or a list by itself. Returns undefined if that gives no valid value. */
export function mend(data: unknown, spot: Spot): Mended | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const layers = spot.shapes.flatMap((shape) => layersOf(shape, data));
  const mended = spot.walk.mendCollection?.(data, layers, spot) ?? mendJson(data, layers, spot);
  return mended && fits(mended.value, spot) ? mended : undefined;
}

/** Mends a plain object or an array, if one of `layers` is for that. */
function mendJson(data: object, layers: readonly Shape[], spot: Spot): Mended | undefined {
  const isArray = Array.isArray(data);
  if (!isArray && !isPlain(data)) return undefined;
  const ofKinds = (...kinds: string[]): Shape[] =>
    layers.filter(({ kind }) => kinds.includes(kind));
  let facets = isArray ? ofKinds("array", "tuple") : ofKinds("object", "record");
  if (facets.length === 0)
    facets = ofKinds("foreign").map((guard) => probed(guard, data, spot.initial));
  if (facets.length === 0) return undefined;

  const { fields, spotAt } = spotsIn(facets, layers, spot);
  if (!isArray && hasLaterVersion(data, fields)) return undefined;
  const keys = isArray ? data.keys() : new Set([...Object.keys(data), ...fields.keys()]);
  const parts: Part[] = [];
  // A loop takes less of the stack than `map`, and so reads a deeper tree.
  for (const key of keys) parts.push(readPart(key, read(data, key), spotAt(key)));
  if (isArray) return assemble(parts, (pairs) => pairs.map(([, item]) => item));
  return assemble(parts, objectOf, {
    asStored: () =>
      objectOf(parts.map(({ key, stored, mended }) => [key, mended?.value ?? stored])),
    isRelated: [...fields.keys()].some((key) => Object.hasOwn(data, key)),
  });
}

/** Whether a key declared `exactly(n)` holds a number above `n`. The other keys may then mean something else, so none is read. */
function hasLaterVersion(data: object, fields: ReadonlyMap<PropertyKey, Shape[]>): boolean {
  for (const [key, [shape]] of fields) {
    if (shape.kind !== "literal" || shape.values.length !== 1) continue;
    const [own, stored] = [shape.values[0], read(data, key)];
    if (typeof own === "number" && typeof stored === "number" && stored > own) return true;
  }
  return false;
}

function objectOf(pairs: KeyedPart[]): object {
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined)) as object;
}

/** A key's value or an item, with what it reads as. */
interface Part {
  readonly key: unknown;
  readonly stored: unknown;
  readonly spot: ChildSpot;
  readonly mended: Mended | undefined;
}

export function readPart(key: unknown, stored: unknown, spot: ChildSpot): Part {
  const mended = spot.refusedBy ? undefined : attempt(() => spot.walk.read(stored, spot));
  return { key, stored, spot, mended };
}

/** Makes a container of the parts and their stand-ins. Returns undefined if a key is left with no valid value. */
export function assemble(
  parts: readonly Part[],
  containerOf: (pairs: KeyedPart[]) => object,
  object?: ObjectAround,
): Mended | undefined {
  const pairs: KeyedPart[] = [];
  const repairs: Repair[] = [];
  for (const { key, stored, spot, mended } of parts) {
    const standIn = mended ? undefined : standInFor(stored, spot, object);
    const valid = mended ?? standIn;
    if (!valid && !spot.isItem) return undefined;
    if (mended) for (const repair of mended.repairs) repairs.push(repair);
    else repairs.push({ fix: standIn?.source ?? "left out", spot, stored, position: pairs.length });
    if (valid) pairs.push([key, valid.value]);
  }
  const value = containerOf(pairs);
  for (const repair of repairs) repair.owner ??= value;
  return { value, repairs };
}
