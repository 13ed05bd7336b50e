import { quote } from "../core/preview.js";
import { parsePlace } from "../introspect/patterns.js";
import { ITEMS } from "../introspect/places.js";
import { joinOutlines } from "./join.js";
import { isWord, type Option, type Outline } from "./outline.js";

/** Returns the part of an outline at a path, such as `data[]`. Throws if there is nothing at that path. */
export function outlineAt(root: Outline, path: string): Outline {
  const below = (option: Option, step: unknown): Outline => {
    if (option.form === "word") return [];
    if ("item" in option)
      return (option.form === "list") === (step === ITEMS || typeof step === "number")
        ? option.item
        : [];
    if (option.form === "tuple")
      return option.items.filter((_, i) => step === ITEMS || step === i).flat();
    if (option.form === "tagged")
      return [...option.variants.values()].flatMap((body) => below(body, step));
    return [...option.fields].flatMap(([key, outline]) =>
      key === step || (typeof step === "symbol" && step !== ITEMS) ? outline : [],
    );
  };
  const found = (parsePlace(path) ?? [])
    .reduce<Outline>((outline, step) => outline.flatMap((option) => below(option, step)), root)
    .filter((option) => !isWord(option, "absent"));
  if (found.length === 0) throw new Error(`the snapshot has nothing at ${quote(path)}`);
  return joinOutlines(found.slice(0, 1), found.slice(1));
}
