// Plans a write: the new text to store, and what to back up first.
import { firstDifference } from "../../support/copy.js";
import { encode } from "../codec.js";
import { excerptOf, type Hidden } from "../hidden.js";
import { readText, type TextContract, type TextReading } from "../text.js";
import { type Ends, endsOf, type WriteContext } from "./outcomes.js";
import { pathTo } from "./lineage.js";
import { withHidden } from "./put-back.js";
import type { Unsaved } from "./saved-texts.js";

export interface Plan {
  readonly next: TextReading<string>;
  readonly unsaved: Unsaved | undefined;
  /** The paths of the unknown keys that were put back. */
  readonly kept: PropertyKey[][];
  /** Set on the fallback plan for a full storage, which keeps unchanged data in its stored form to save space. */
  readonly isTight?: true;
}

export interface Request extends Pick<WriteContext, "originalOf" | "hasDropped"> {
  readonly old: TextReading;
  readonly value: unknown;
  /** The app's new value as text, with no hidden values put back. */
  readonly bare: TextReading<string>;
  readonly isUpdate: boolean;
}

/**
 * Yields the normal plan. If the write shrinks the value, then yields a compact plan, for when the storage is
 * too full for the first.
 */
export function* plansFor(contract: TextContract, request: Request): Generator<Plan> {
  const { old, value, bare, isUpdate } = request;
  const { known } = contract;
  const endsIf = endsOf(old.hidden, { ...request, known, before: old.value, after: value });
  const planOf = (ends: Ends): Plan => planWith(ends, contract, request);

  const ends = endsIf(isUpdate ? "entries and settings" : "nothing");
  const usual = planOf(ends);
  yield readsBack(usual, ends, request) ? usual : planOf(endsIf("nothing"));

  const takesAway = bare.text.length < (encode(old.value, old.spellings)?.length ?? 0);
  const tight = takesAway && planOf(endsIf("everything"));
  if (tight && tight.next.text.length < (old.text?.length ?? 0)) yield { ...tight, isTight: true };
}

function planWith({ back, toSave }: Ends, contract: TextContract, request: Request): Plan {
  const { old, value, bare } = request;
  const text = back.length > 0 && encode(withHidden(value, back, request), old.spellings);
  return {
    next: text ? readText(contract, text) : bare,
    unsaved: unsavedOf(old, toSave),
    kept: back.flatMap(({ thing, heir }) =>
      thing.kind === "unknown key" ? [[...pathTo(heir), thing.key]] : [],
    ),
  };
}

/**
 * Whether the planned text reads back as the app's value plus the restored keys. It may not: the guard may
 * reject a restored key, or a restored entry may be read differently in its new list.
 */
function readsBack({ next }: Plan, { back }: Ends, request: Request): boolean {
  const keys = back.filter(({ thing }) => thing.kind === "unknown key");
  return (
    back.length === 0 || !firstDifference(withHidden(request.value, keys, request), next.value)
  );
}

function unsavedOf(
  { text, needsWholeCopy }: TextReading,
  toSave: readonly Hidden[],
): Unsaved | undefined {
  if (text === null) return undefined;
  if (needsWholeCopy) return { text };
  const excerpts = [...new Set(toSave.map(excerptOf))].filter((excerpt) => excerpt !== undefined);
  const areSettings = toSave.every((thing) => "key" in thing && thing.item === undefined);
  return excerpts.length > 0 ? { text, excerpts, areSettings } : undefined;
}
