// Which of a configuration's requests each call of a recording belongs to.
import { ANY, parseRoute, routeFinder } from "../../routes/route.js";
import { addTo, groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { findEndpoints } from "./endpoints.js";
import { type Call, hasJson, isSuccess, successesIn, type Traffic } from "./har.js";
import { areAlike, structureOf } from "./structure.js";
import { isId, isNamedIn, isReserved } from "./segments.js";

/** Equal for requests that differ only in spelling, such as in the name of a parameter. */
export function routeKey(request: string): string {
  return JSON.stringify(parseRoute(request));
}

/** Sorts the calls of a recording by the route that each belongs to. The keys are from `routeKey`. */
export type Routing = (traffic: Traffic) => Map<string, Call[]>;

/** The routes of these sources compete for calls. With `/users/:id` and `/users/me`, a call to `/users/me` goes only to the latter. */
export function routingAmong(
  sources: readonly { readonly request?: string | undefined }[],
): Routing {
  const match = callMatcher([...new Set(sources.flatMap(({ request }) => request ?? []))]);
  return memoize(({ calls }) => match(calls));
}

/** Gives a function that sorts calls by the request that they fit best, under its `routeKey`. */
function callMatcher(requests: readonly string[]): (calls: readonly Call[]) => Map<string, Call[]> {
  const find = routeFinder(requests);
  const [routeOf, keyOf] = [memoize(parseRoute), memoize(routeKey)];
  return (calls) => {
    const byRequest = new Map<string, Call[]>();
    for (const call of calls) {
      // A batch is taken apart if a request names one of its operations.
      const isSplit = call.parts?.some((part) => routeOf(find(part) ?? "").operation !== ANY);
      for (const one of (isSplit && call.parts) || [call]) {
        const former = one.formerOperation && { ...one, operation: one.formerOperation };
        const request = find(former && !one.operation ? former : one);
        if (request !== undefined) addTo(byRequest, keyOf(request), one);
      }
    }
    return byRequest;
  };
}

/** The calls of each request, under its `routeKey`, without those that are plainly of another endpoint. */
export function matchCalls(
  all: readonly Call[],
  requests: readonly string[],
): { calls: Map<string, Call[]> } {
  const calls = callMatcher(requests)(all);
  for (const request of requests) {
    const fitting = calls.get(routeKey(request)) ?? [];
    const falseMatches = new Set(falseMatchesAmong(fitting, request));
    calls.set(
      routeKey(request),
      fitting.filter((call) => !falseMatches.has(call)),
    );
  }
  return { calls };
}

/**
 * The calls that fit a route's pattern but belong to another endpoint. If `/users/7` was called, `/users/:id`
 * does not take `/users/me`, or a path such as `/users/stats` whose reply is unlike that of `/users/7`.
 */
export function falseMatchesAmong(calls: readonly Call[], request: string): Call[] {
  const { segments, operation } = parseRoute(request);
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
  const structure = structureOf(successesIn(sure));
  const fits = (some: readonly Call[]): boolean =>
    areAlike(structure, structureOf(successesIn(some)), 0.3);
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
  // Keep a call if `init` would put it in one endpoint with a call that surely belongs.
  const { endpoints } = findEndpoints(calls, false);
  const akin = new Set(endpoints.flatMap((one) => (one.calls.some(isSure) ? one.calls : [])));
  return unlike.filter((call) => !akin.has(call));
}
