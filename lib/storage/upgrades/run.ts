// Runs one upgrade, on an entry or on the whole value, and decides whether its result is used.
import { passes } from "../../core/guard.js";
import { type Issue, issueOf } from "../../core/issue.js";
import { isPlain, read } from "../../core/objects.js";
import { once } from "../../core/once.js";
import type { Shape } from "../../core/shape.js";
import { isCombiner } from "../../introspect/inspect.js";
import { type Decode } from "../codec.js";
import { isContainer, itemsOf, type Originals, treeCopyOf } from "../data.js";
import { jsonOf } from "../identity.js";
import { type KnownKeys, knownKeysOf } from "../known-keys.js";
import { issueFrom } from "../read/issues.js";
import { fits, type Spot } from "../read/spot.js";
import { decodedAt, type FullWalk } from "../read/walk.js";
import { type Completed, completed } from "./complete.js";
import type { Step, UpgradeRun } from "./step.js";

export function runnerOf(example: Shape, migrate: (old: unknown) => unknown): Step["~run"] {
  const knownToExample = once(() => knownKeysOf([example]));
  const knownToGuards = new WeakMap<readonly Shape[], KnownKeys>();

  function knownTo({ shapes }: Spot): KnownKeys {
    const known = knownToGuards.get(shapes) ?? knownKeysOf(shapes);
    knownToGuards.set(shapes, known);
    return known;
  }

  function run(data: unknown, spot: Spot, walk: FullWalk): UpgradeRun | undefined {
    const { decode } = walk;
    const decoded = decode(example, data);
    const given = passes(example, decoded)
      ? { value: decoded, repairs: [] }
      : walk.read(data, { walk: { ...walk, readsOldExample: true }, shapes: [example] });
    if (!given) return undefined;

    const isValid = (form: unknown): boolean => fits(decodedAt(spot, form, decode), spot);
    const unused = (issues: readonly Issue[]): UpgradeRun => ({
      data,
      isUsed: false,
      setAside: [],
      issues,
    });
    const refused = (issue: Issue): UpgradeRun => ({ ...unused([issue]), isRefused: true });
    const originals: Originals = new Map();
    let result;
    try {
      result = migrate(treeCopyOf(given.value, originals));
    } catch (error) {
      if (!isValid(data)) throw error;
      return refused(issueFrom("custom", "data that can be upgraded", error));
    }

    const wouldRunAgain = passes(example, decode(example, result));
    const versions = { old: knownToExample(), today: knownTo(spot) };
    const done = completed({ given, originals, result, wouldRunAgain }, versions, walk);
    const { value, setAside, issues } = done;
    if (wouldRunAgain && jsonOf(value) === jsonOf(data))
      return issues.length > 0 ? unused(issues) : undefined;

    const reason = reasonToRefuse(done, wouldRunAgain, isValid(data), isValid);
    if (!reason) return { data: value, isUsed: true, setAside, issues };
    const issue = issueOf(
      "custom",
      [],
      "an upgrade that can be used",
      reason,
      `an upgrade was not used: ${reason}`,
    );
    return refused(issue);
  }

  return (data, spot, walk) =>
    mayFit(example, data, walk.decode)
      ? walk.recall(run, data, () => run(data, spot, walk))
      : undefined;
}

/** Says why the result of an upgrade must not replace the data, if it must not. */
function reasonToRefuse(
  { value, supplied, dropsKey }: Completed,
  wouldRunAgain: boolean,
  wasValid: boolean,
  isValid: (data: unknown) => boolean,
): string | undefined {
  if (wouldRunAgain && (wasValid || supplied === 0))
    return "it cannot tell old data from new; rename the key that it changes, or add a version key";
  if (wasValid && dropsKey) return "the data is valid, and it would drop a key of the guard";
  return wasValid && !isValid(value) ? "the data is valid, and its result is not" : undefined;
}

/**
 * Rules out data that is not of the example's age, without reading all of it. Tabs of several releases write to one
 * list, so a list fits if it is empty or any of its items fits. The upgrade is not given the others.
 */
function mayFit(example: Shape, data: unknown, decode: Decode): boolean {
  // An entry may fit once its own upgrades and defaults have run.
  if (example.entry || (isCombiner(example) && isContainer(data))) return true;
  if (example.kind === "object")
    return (
      isPlain(data) &&
      example.fields.every(({ key, shape }) => mayFit(shape, read(data, key), decode))
    );
  if (!("item" in example) || !isContainer(data))
    return example.kind === "tuple" || passes(example, decode(example, data));
  const items = itemsOf(data) ?? Object.values(data);
  const isMap = example.kind === "map";
  return (
    items.length === 0 ||
    items.some((item) => mayFit(example.item, isMap ? Object(item)[1] : item, decode))
  );
}
