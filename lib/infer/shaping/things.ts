// Which places hold one kind of object, to be learnt together: by a guess, or because the user has given them one name.
import { matches, type Pattern } from "../../introspect/patterns.js";
import { formatPlace, ITEMS, type Place, VALUES } from "../../introspect/places.js";
import type { Evidence } from "../evidence/evidence.js";
import type { Sighting } from "../guesses/sharing.js";
import { hintsBelow } from "../hints.js";
import type { Findings, Thing } from "./subject.js";

export type Things = ReadonlyMap<Evidence, Thing>;

/** The paths that have each name. */
export type NamedPaths = ReadonlyMap<string, readonly Pattern[]>;

export function guessedThings({ sightings, hints, steps, guess }: Findings): Things {
  // Evidence finds its hints by their last key. `user.id` then reaches the `id` of every place, but `user.*`
  // reaches only `user`, which therefore cannot be learnt together with other places.
  const isShareable = ({ place, isKeptApart }: Sighting): boolean =>
    !isKeptApart &&
    hintsBelow(hints, place).every((hint) =>
      hint.place.slice(place.length).some((step) => typeof step === "string"),
    );
  const things = new Map<Evidence, Thing>();
  const indices = new Map(sightings.map((sighting, index) => [sighting, index]));
  const order = (sighting: Sighting): number => indices.get(sighting) ?? 0;
  for (const same of guess ? steps.sameThings(sightings.filter(isShareable)) : []) {
    // The order of the evidence decides that of keys and variants, so only the places are sorted.
    const places = placesOf(same.toSorted((a, b) => order(a) - order(b)));
    const thing = { nodes: nodesOf(same), places };
    for (const node of thing.nodes) if (!things.has(node)) things.set(node, thing);
  }
  return things;
}

function thingOf(sightings: readonly Sighting[]): Thing {
  return { nodes: nodesOf(sightings), places: placesOf(sightings) };
}

function nodesOf(sightings: readonly Sighting[]): Set<Evidence> {
  return new Set(sightings.flatMap(({ nodes }) => nodes));
}

/** A thing's first place is the one nearest the top, or the first of several such. Notes name it by that. */
function placesOf(sightings: readonly Sighting[]): Place[] {
  const places = sightings.flatMap(({ place, aliases }) => [place, ...aliases]);
  return places.sort((a, b) => a.length - b.length);
}

/** The things that the user has declared, by giving several places one name. */
export class NamedThings {
  readonly #nameOf = new Map<Evidence, string>();
  /** By name. A name is left out if it has one place, or if its places are guessed to be one thing anyway. */
  readonly #things = new Map<string, Thing>();

  constructor(names: NamedPaths, sightings: readonly Sighting[], guessed: Things) {
    for (const [name, paths] of names) {
      const own = sightings.filter(({ place }) => paths.some((path) => leadsTo(path, place)));
      const { nodes, places } = thingOf(own);
      for (const node of nodes) this.#nameOf.set(node, name);
      const named = new Set(places.map(formatPlace));
      // Evidence that is in no guessed thing counts as a thing of its own.
      const guesses = new Set([...nodes].map((node) => guessed.get(node) ?? node));
      if (named.size > 1 && guesses.size > 1) this.#things.set(name, { nodes, places, named });
    }
  }

  get isEmpty(): boolean {
    return this.#things.size === 0;
  }

  /** The things for one round of learning: a copy of each named one, and the guessed ones wherever no name applies. */
  mergedWith(guessed: Things = new Map()): Things {
    const things = new Map(guessed);
    for (const thing of this.#things.values()) {
      const copy = { ...thing };
      for (const node of thing.nodes) things.set(node, copy);
    }
    return things;
  }

  /**
   * Adds to each named thing the objects that are learnt together with some of its own, unless they have another
   * name. So if `Order` and `Cart` are one thing, naming `Order.buyer` also names `Cart.buyer`. Says whether any grew.
   */
  absorb(sightings: readonly Sighting[], guessed: Things = new Map()): boolean {
    const before = this.#nameOf.size;
    for (const { nodes, places } of [
      ...new Set(guessed.values()),
      ...sightings.map((one) => thingOf([one])),
    ]) {
      const names = [...nodes].flatMap((node) => this.#nameOf.get(node) ?? []);
      const name = names.find((one) => this.#things.has(one)) ?? "";
      const thing = this.#things.get(name);
      const more = [...nodes].filter((node) => !this.#nameOf.has(node));
      if (!thing || more.length === 0) continue;
      for (const node of more) this.#nameOf.set(node, name);
      this.#things.set(name, {
        ...thing,
        nodes: new Set([...thing.nodes, ...more]),
        places: [...thing.places, ...places],
      });
    }
    return this.#nameOf.size > before;
  }
}

/** A path to a list or a record also covers its items: `Order.lines` leads to `Order.lines[]`. */
function leadsTo(path: Pattern, place: Place): boolean {
  const rest = place.slice(path.length);
  return (
    rest.every((step) => step === ITEMS || step === VALUES) &&
    matches(path, place.slice(0, path.length))
  );
}
