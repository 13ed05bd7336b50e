// Mends a Set or a Map, which is stored as an array of items or of pairs.
import { passes } from "../../core/guard.js";
import { stepToEntry } from "../../core/kinds/collections.js";
import type { Shape } from "../../core/shape.js";
import { type Decode, isPair } from "../codec.js";
import { itemsOf } from "../data.js";
import { spotsIn } from "./children.js";
import { assemble, readPart } from "./mend.js";
import type { Mended, Spot } from "./spot.js";

export function mendCollection(
  data: unknown,
  layers: readonly Shape[],
  spot: Spot,
  decode: Decode,
): Mended | undefined {
  const items = itemsOf(data);
  const facets = layers.filter((layer) => layer.kind === "set" || layer.kind === "map");
  if (!items || facets.length === 0) return undefined;
  const [shape] = facets;
  const { spotAt } = spotsIn(facets, layers, spot);
  if (shape.kind === "set") {
    const parts = items.map((item, index) => readPart(index, item, spotAt(index)));
    return assemble(parts, (pairs) => new Set(pairs.map(([, item]) => item)));
  }

  const keys = items.map((pair) => (isPair(pair) ? decode(shape.key, pair[0]) : pair));
  // If a key repeats, its last pair wins, as in `new Map`.
  const lastIndices = new Map(keys.map((key, index) => [key, index]));
  const parts = items.map((pair, index) => {
    const key = keys[index];
    const isValid = isPair(pair) && passes(shape.key, key) && lastIndices.get(key) === index;
    return readPart(key, isValid ? pair[1] : key, {
      ...spotAt(index),
      key: isPair(pair) ? stepToEntry(key, index) : index,
      refusedBy: isValid ? undefined : shape,
      storedPair: pair,
    });
  });
  return assemble(parts, (pairs) => new Map(pairs));
}
