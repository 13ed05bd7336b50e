// What to put in the place of a stored text, and what to save first.
import { firstDifference } from "../../support/copy.js";
import { encode } from "../codec.js";
import { excerptOf, type Hidden } from "../hidden.js";
import { readText, type TextContract, type TextReading } from "../text.js";
import { type Ends, endsOf, type Write } from "./ends.js";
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

export interface Request extends Pick<Write, "originalOf" | "hasDropped"> {
  readonly old: TextReading;
  /** The app's new value, and the text that holds nothing else. */
  readonly value: unknown;
  readonly own: TextReading<string>;
  readonly isUpdate: boolean;
}

/** The usual plan. For a write that takes something away, a tight one follows, if it is asked for. */
export function* plansFor(contract: TextContract, request: Request): Generator<Plan> {
  const { old, value, own, isUpdate } = request;
  const { known } = contract;
  const endsIf = endsOf(old.hidden, { ...request, known, before: old.value, after: value });
  const planOf = (ends: Ends): Plan => planWith(ends, contract, request);

  const ends = endsIf(isUpdate ? "of entries" : "nothing");
  const usual = planOf(ends);
  yield readsBack(usual, ends, request) ? usual : planOf(endsIf("nothing"));

  const takesAway = own.text.length < (encode(old.value)?.length ?? 0);
  const tight = takesAway && planOf(endsIf("everything"));
  if (tight && tight.next.text.length < (old.text?.length ?? 0)) yield { ...tight, isTight: true };
}

function planWith({ back, saved }: Ends, contract: TextContract, request: Request): Plan {
  const { old, value, own } = request;
  const text = back.length > 0 && encode(withHidden(value, back, request), old.spellings);
  return {
    next: text ? readText(contract, text) : own,
    unsaved: unsavedOf(old, saved),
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
  saved: readonly Hidden[],
): Unsaved | undefined {
  if (text === null) return undefined;
  if (needsWholeCopy) return { text };
  const excerpts = [...new Set(saved.map(excerptOf))].filter((excerpt) => excerpt !== undefined);
  const areSettings = saved.every((thing) => "key" in thing && thing.item === undefined);
  return excerpts.length > 0 ? { text, excerpts, areSettings } : undefined;
}
