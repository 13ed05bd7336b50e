// Plans a write: the new text to store, and what to back up first.
import { firstDifference } from "../../support/copy.js";
import { encode } from "../codec.js";
import { excerptOf, type Hidden } from "../hidden.js";
import { readText, type TextContract, type TextReading } from "../text.js";
import { type Outcomes, outcomesOf, type WriteContext } from "./outcomes.js";
import { pathTo } from "./lineage.js";
import { withHidden } from "./put-back.js";
import type { Unsaved } from "./saved-texts.js";

export interface Plan {
  readonly next: TextReading<string>;
  readonly unsaved: Unsaved | undefined;
  /** The paths of the unknown keys that were put back. */
  readonly kept: PropertyKey[][];
  /** Set on the fallback plan for a full storage, which keeps unchanged data in its stored form to save space. */
  readonly isCompact?: true;
}

export interface WriteRequest extends Pick<WriteContext, "originalOf" | "hasDropped"> {
  readonly old: TextReading;
  readonly value: unknown;
  /** The app's new value as text, with no hidden values put back. */
  readonly withoutHidden: TextReading<string>;
  readonly isUpdate: boolean;
}

/**
 * Yields the normal plan first. If the write shrinks the value, a compact plan may follow. The caller tries it
 * when the storage is too full for the normal plan.
 */
export function* plansFor(contract: TextContract, request: WriteRequest): Generator<Plan> {
  const { old, value, withoutHidden, isUpdate } = request;
  const { known } = contract;
  const outcomesFor = outcomesOf(old.hidden, {
    ...request,
    known,
    before: old.value,
    after: value,
  });
  const planOf = (outcomes: Outcomes): Plan => planWith(outcomes, contract, request);

  const outcomes = outcomesFor(isUpdate ? "entries and settings" : "nothing");
  const normal = planOf(outcomes);
  yield readsBack(normal, outcomes, request) ? normal : planOf(outcomesFor("nothing"));

  const shrinks = withoutHidden.text.length < (encode(old.value, old.dateTexts)?.length ?? 0);
  const compact = shrinks && planOf(outcomesFor("everything"));
  if (compact && compact.next.text.length < (old.text?.length ?? 0))
    yield { ...compact, isCompact: true };
}

function planWith(
  { toPutBack, toSave }: Outcomes,
  contract: TextContract,
  request: WriteRequest,
): Plan {
  const { old, value, withoutHidden } = request;
  const text = toPutBack.length > 0 && encode(withHidden(value, toPutBack, request), old.dateTexts);
  return {
    next: text ? readText(contract, text) : withoutHidden,
    unsaved: unsavedOf(old, toSave),
    kept: toPutBack.flatMap(({ hiddenValue, successor }) =>
      hiddenValue.kind === "unknown key" ? [[...pathTo(successor), hiddenValue.key]] : [],
    ),
  };
}

/**
 * Whether the planned text reads back as the app's value plus the keys that were put back. This fails if the
 * guard rejects such a key, or if an entry that was put back is now read differently.
 */
function readsBack({ next }: Plan, { toPutBack }: Outcomes, request: WriteRequest): boolean {
  const keys = toPutBack.filter(({ hiddenValue }) => hiddenValue.kind === "unknown key");
  return (
    toPutBack.length === 0 || !firstDifference(withHidden(request.value, keys, request), next.value)
  );
}

function unsavedOf(
  { text, needsWholeCopy }: TextReading,
  toSave: readonly Hidden[],
): Unsaved | undefined {
  if (text === null) return undefined;
  if (needsWholeCopy) return { text };
  const excerpts = [...new Set(toSave.map(excerptOf))].filter((excerpt) => excerpt !== undefined);
  const areSettings = toSave.every(
    (hiddenValue) => "key" in hiddenValue && hiddenValue.item === undefined,
  );
  return excerpts.length > 0 ? { text, excerpts, areSettings } : undefined;
}
