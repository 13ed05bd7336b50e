// What to put in the place of a stored text, and what to save first.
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
  /** Set if it leaves all that the app has not changed as it is stored, to take less room. */
  readonly isTight?: true;
}

export interface Request extends Pick<WriteContext, "originalOf" | "hasDropped"> {
  readonly old: TextReading;
  readonly value: unknown;
  /** The text of the app's new value, with nothing put back. */
  readonly bare: TextReading<string>;
  readonly isUpdate: boolean;
}

/** The usual plan. For a write that takes something away, a tight one follows, if it is asked for. */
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

/** The guard may refuse a key beside the new value, or read an entry in another way in its new list. */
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
