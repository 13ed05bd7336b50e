// How `stored` and `repair` read each spot: they run its upgrades, revive its Dates, Sets and Maps, and mend it.
import type { Shape } from "../../core/shape.js";
import { descendantsOf, shapesIn } from "../../introspect/children.js";
import { facetsOf } from "../../introspect/inspect.js";
import { memoize } from "../../support/memoize.js";
import { type Decode, newDecoder } from "../codec.js";
import { isContainer } from "../data.js";
import { type Step, stepsAt } from "../upgrades/step.js";
import { mendCollection } from "./collections.js";
import type { Recall } from "./memory.js";
import { mend } from "./mend.js";
import { fits, type Mended, type Repair, type Spot, type Walk } from "./spot.js";

export interface FullWalk extends Walk {
  readonly decode: Decode;
  readonly recall: Recall;
  /** Like `read`, but first runs `steps`, and then the upgrades of the entry that the spot is, if it is one. */
  readonly read: (data: unknown, spot: Spot, steps?: readonly Step[]) => Mended | undefined;
  /** What an entry's upgrade threw, for the issue of the item that is then left out. */
  readonly errors: Map<Spot, unknown>;
}

const NO_STEPS: readonly Step[] = [];

export function newWalk(
  decode = newDecoder(),
  recall: Recall = (_maker, _input, make) => make(),
): FullWalk {
  const upgradesAt = memoize((shape: Shape) => ({
    own: stepsAt(shape),
    areInside: holdsEntryUpgrades(shape),
  }));

  function read(stored: unknown, spot: Spot, steps = NO_STEPS): Mended | undefined {
    let holdsUpgrades = false;
    for (const shape of spot.shapes) {
      const { own, areInside } = upgradesAt(shape);
      const more = own(stored);
      holdsUpgrades ||= areInside;
      if (more.length > 0) steps = steps.length > 0 ? [...new Set([...steps, ...more])] : more;
    }
    const upgrades = steps.length > 0 ? upgradesOf(stored, spot, steps) : [];
    const data = upgrades.length > 0 ? upgrades.at(-1)?.run?.data : stored;
    // Even a valid value may hold an entry that needs an upgrade, so such a value is always read part by part.
    const mended = holdsUpgrades
      ? unlessValid(mend(data, spot), data, spot)
      : (asItIs(data, spot) ?? mend(data, spot));
    if (!mended || upgrades.length === 0) return mended;
    // An entry that is a string, say, belongs to its list, which `assemble` fills in.
    if (isContainer(mended.value)) for (const repair of upgrades) repair.owner = mended.value;
    return { value: mended.value, repairs: upgrades.concat(mended.repairs) };
  }

  function asItIs(data: unknown, spot: Spot): Mended | undefined {
    const value = decodedAt(spot, data, decode);
    return fits(value, spot) ? { value, repairs: [] } : undefined;
  }

  /** Valid data may be upgraded, but is never repaired, as it would be under the wrong option of a union. */
  function unlessValid(mended: Mended | undefined, data: unknown, spot: Spot): Mended | undefined {
    const isOnlyUpgraded = mended?.repairs.every(({ fix }) => fix === "upgraded");
    return isOnlyUpgraded ? mended : (asItIs(data, spot) ?? mended);
  }

  /** Runs the upgrades in order, each on the result of the last. Returns a repair for each that applies. */
  function upgradesOf(stored: unknown, spot: Spot, steps: readonly Step[]): Repair[] {
    const repairs: Repair[] = [];
    let data = stored;
    try {
      for (const step of steps) {
        const run = step["~run"](data, spot, walk);
        if (!run) continue;
        repairs.push({ fix: "upgraded", spot, stored, owner: undefined, run });
        data = run.data;
      }
    } catch (error) {
      walk.errors.set(spot, error);
      throw error;
    }
    return repairs;
  }

  const walk: FullWalk = {
    read,
    call: (make, owner) => recall(make, owner, () => make(owner)),
    mendCollection: (data, layers, spot) => mendCollection(data, layers, spot, decode),
    decode,
    recall,
    errors: new Map(),
  };
  return walk;
}

export function decodedAt({ shapes }: Spot, data: unknown, decode: Decode): unknown {
  let value = data;
  for (const shape of shapes) value = decode(shape, value);
  return value;
}

/** Whether a key or an item of the shape, at any depth, is an entry that has upgrades. */
function holdsEntryUpgrades(shape: Shape): boolean {
  const children = facetsOf(shape).flatMap((facet) => shapesIn(facet));
  return children.some((child) =>
    [...descendantsOf(child)].some(({ entry }) => entry?.upgrades.length),
  );
}
