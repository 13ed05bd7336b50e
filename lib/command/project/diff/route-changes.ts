// Finds the changes that comparing JSON bodies cannot reveal: a route that returns a different
// status, or a type with no new examples.
import { quote } from "../../../core/preview.js";
import type { Odds } from "../../../drift/chance.js";
import type { RouteFinding } from "../../../drift/observed.js";
import { examplesIn } from "../../../infer/shown.js";
import { pickerFor } from "../../input/at.js";
import { parsePlace } from "../../../introspect/patterns.js";
import { formatPlace, type Place } from "../../../introspect/places.js";
import { NOT_JSON } from "../../traffic/body.js";
import { type Call, hasJson, isFailure, isSuccess } from "../../traffic/har.js";
import { type Routing } from "../../traffic/match.js";
import type { LearntType } from "../learn-project.js";
import type { TypeSource } from "../project.js";
import { isExampleOf, type Reader } from "../sources/reader.js";

/** The reason shown for not comparing a type when the new data simply has no examples of it. */
export const NO_EXAMPLES = "for want of new examples";

/**
 * Finds status changes in a route that still has examples. One kind is a new success status, such as 201 instead of
 * 200. The other is a failure, such as a 500, in a route that never failed in the old recordings.
 */
export async function changesOfStatus(
  { statuses, hasFailures, examples }: LearntType,
  type: TypeSource,
  reader: Reader,
  routing: Routing,
): Promise<RouteFinding[]> {
  if (type.of === "request" || type.status !== undefined || statuses.length === 0) return [];
  const findings: RouteFinding[] = [];
  // Report a new status, because the generated `routes` table has guards only for the old statuses,
  // and would leave the new replies unchecked.
  const now = await reader.statusesOf(type, routing);
  if (now.some((status) => !statuses.includes(status))) {
    const message = `status ${statuses.join(" or ")}, now ${now.join(" or ")}`;
    findings.push({ place: [], kind: "changed", breaking: false, message });
  }
  const calls = await reader.callsTo(type, routing);
  const failures = calls.filter(isFailure);
  if (failures.length > 0 && !hasFailures) {
    const message = `${type.request} gave JSON with status 2xx, now also ${answersOf(failures)}`;
    const all = failures.length + calls.filter((call) => isExampleOf(type, call)).length;
    const odds = { shown: failures.length, reached: all, all, before: examples };
    findings.push({ place: [], kind: "widened", breaking: true, message, odds, namesRoute: true });
  }
  return findings;
}

function answersOf(calls: readonly Call[]): string {
  const answers = calls.map((call) =>
    isSuccess(call) && !hasJson(call) ? `${call.status} with no JSON` : String(call.status),
  );
  return [...new Set(answers)].join(" or ");
}

/**
 * Explains why a type has no new examples. Returns a breaking change if the API is the cause, as when a
 * route now returns only errors. Otherwise returns a string: the reason why the type was not compared.
 */
export async function explainNoNewExamples(
  learnt: LearntType,
  type: TypeSource,
  reader: Reader,
  routing: Routing,
): Promise<RouteFinding | string> {
  const breaking = (message: string, odds?: Odds): RouteFinding => ({
    place: [],
    kind: "changed",
    breaking: true,
    message,
    odds,
  });
  const part =
    type.at === undefined ? undefined : await whyNothingAt(type.at, type, reader, routing);
  if (part === "gone") return breaking(`there is nothing at ${quote(type.at ?? "")} any more`);
  const expectsSuccess = [type.status ?? 200].flat().some((status) => isSuccess({ status }));
  if (part === "empty" || type.request === undefined || type.of === "request" || !expectsSuccess)
    return NO_EXAMPLES;

  const answered = (await reader.callsTo(type, routing)).filter(({ status }) => status >= 200);
  if (answered.length === 0 || answered.some((call) => isExampleOf(type, call))) return NO_EXAMPLES;
  const reason = answered.map(whyBodyIsMissing).find(Boolean);
  if (reason) return `as the reply was ${reason}`;
  reader.markUsed(answered);
  const message = `${type.request} gave JSON with status ${type.status ?? "2xx"}, now only ${answersOf(answered)}`;
  // A 4xx need not mean that the API changed: the new recording may just have asked for an id that does not exist.
  const mayBeChance = answered.every(({ status }) => status >= 400 && status < 500);
  const calls = new Set(
    answered.map(({ segments, status, body }) => JSON.stringify([segments, status, body])),
  ).size;
  const before = learnt.shown && examplesIn(learnt.shown.counts());
  return {
    ...breaking(
      message,
      mayBeChance && before ? { shown: calls, reached: calls, all: calls, before } : undefined,
    ),
    namesRoute: true,
  };
}

/** If the reply may have been valid JSON that the HAR failed to capture, returns a reason such as `recorded with no body`. */
function whyBodyIsMissing({ status, body }: Call): string | undefined {
  if (!("skip" in body)) return undefined;
  const mayHaveHadJson =
    status === 304 || (isSuccess({ status }) && status !== 204 && body.skip !== NOT_JSON);
  return mayHaveHadJson ? body.skip.replace(/^with /, "recorded with ") : undefined;
}

/**
 * Explains why the path `at` selects nothing in the new data. Returns "empty" if the path leads into an empty
 * collection, as `data[]` does in `{ data: [] }`. Returns undefined if there is no new data, and otherwise "gone".
 */
async function whyNothingAt(
  at: string,
  type: TypeSource,
  reader: Reader,
  routing: Routing,
): Promise<"gone" | "empty" | undefined> {
  const pattern = parsePlace(at) ?? [];
  const listIndex = pattern.findIndex((step) => typeof step === "symbol");
  const pickLists =
    listIndex < 0 ? () => [] : pickerFor(formatPlace(pattern.slice(0, listIndex) as Place));
  const isEmpty = (part: unknown): boolean =>
    typeof part === "object" &&
    part !== null &&
    (Array.isArray(part) || Object.keys(part).length === 0);
  let hasEmptyList = false;
  const count = await reader.feed({ ...type, at: undefined }, routing, (value) => {
    hasEmptyList ||= pickLists(value).some(isEmpty);
  });
  if (count === 0) return undefined;
  return hasEmptyList ? "empty" : "gone";
}
