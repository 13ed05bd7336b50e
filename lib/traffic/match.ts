// Which of a configuration's requests each call of a recording belongs to.
import { ANY, parseRoute, routeFinder } from "../routes/route.js";
import { addTo, groupBy } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import { findEndpoints } from "./endpoints.js";
import { type Call, hasJson, isSuccess, successesIn } from "./har.js";
import { areAlike, outlineOf } from "./outline.js";
import { isId, isNamedIn, isReserved } from "./segments.js";

export interface Matched {
  /** By `routeKey`. */
  readonly calls: ReadonlyMap<string, Call[]>;
  /** The calls that fit a request by their path, and are plainly of another endpoint. */
  readonly strangers: readonly Call[];
}

/** Equal for requests that differ only in spelling, such as in the name of a parameter. */
export function routeKey(request: string): string {
  return JSON.stringify(parseRoute(request));
}

export function matchCalls(calls: readonly Call[], requests: readonly string[]): Matched {
  const find = routeFinder(requests);
  const routeOf = memoize(parseRoute);
  const byRequest = new Map<string, Call[]>();
  for (const call of calls) {
    // A batch is taken apart if a request names one of its operations.
    const isSplit = call.parts?.some((part) => routeOf(find(part) ?? "")[3] !== ANY);
    for (const one of (isSplit && call.parts) || [call]) {
      const former = one.formerOperation && { ...one, operation: one.formerOperation };
      const request = find(former && !one.operation ? former : one);
      if (request !== undefined) addTo(byRequest, request, one);
    }
  }
  const strangers = [...byRequest].flatMap(([request, own]) => strangersAmong(own, request));
  const isStranger = new Set(strangers);
  const kept = [...byRequest].map(
    ([request, own]) => [routeKey(request), own.filter((call) => !isStranger.has(call))] as const,
  );
  return { calls: new Map(kept), strangers };
}

/** Beside `/users/7`, the request `/users/:id` does not take `/users/me`, or a path with another kind of reply. */
function strangersAmong(calls: readonly Call[], request: string): Call[] {
  const [, , segments, operation] = parseRoute(request);
  const wordsIn = (call: Call): string[] =>
    call.segments.filter(
      (segment, i) =>
        segments[i] === ANY &&
        !isId(segment) &&
        !successesIn([call]).some((reply) => isNamedIn(reply, segment)),
    );
  const replies = calls.filter((call) => isSuccess(call) && hasJson(call));
  const isSure = memoize(
    (call: Call) =>
      wordsIn(call).length === 0 && (operation !== ANY || !(call.operation ?? call.parts)),
  );
  const sure = replies.filter(isSure);
  if (sure.length === 0 || sure.length === replies.length) return [];
  const outline = outlineOf(successesIn(sure));
  const fits = (some: readonly Call[]): boolean =>
    areAlike(outline, outlineOf(successesIn(some)), 0.3);
  // All the calls to one path and operation belong together, whatever each was answered with.
  const byEndpoint = groupBy(replies, (call) => JSON.stringify([call.segments, call.operation]));
  const unlike = [...byEndpoint.values()]
    .filter(
      (own) =>
        !own.some(isSure) &&
        (wordsIn(own[0]).some(isReserved) || !(fits(own) || own.some((call) => fits([call])))),
    )
    .flat();
  if (unlike.length === 0) return [];
  // What `init` takes for one endpoint stays one.
  const { endpoints } = findEndpoints(calls, false);
  const akin = new Set(endpoints.flatMap((one) => (one.calls.some(isSure) ? one.calls : [])));
  return unlike.filter((call) => !akin.has(call));
}
