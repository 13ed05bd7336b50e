// Attaches the recorded HTTP calls to a project's routes, for the OpenAPI output.
import type { Route } from "../../../codegen/formats/routes.js";
import { ANY, parseRoute } from "../../../routes/route.js";
import { findEndpoints } from "../../traffic/endpoints.js";
import { type Call, hasJson } from "../../traffic/har.js";
import { matchCalls, routeKey } from "../../traffic/match.js";

/** Matches the media types of pages and static assets, which are not API calls. */
const ASSET = /^(?:text\/(?:html|css)|image\/|font\/|audio\/|video\/)|script|font|wasm/;

/**
 * Attaches its recorded calls to each route. Also adds a route for each endpoint that has no type
 * because it never replied with JSON, such as a DELETE that returns 204.
 */
export function withExchanges(routes: readonly Route[], calls: readonly Call[]): Route[] {
  const matched = matchCalls(
    calls,
    routes.map(({ request }) => request),
  ).calls;
  const matchedCalls = new Set([...matched.values()].flat());
  const hosts = new Set([...matchedCalls].map(({ host }) => host));
  const isUntyped = (call: Call): boolean =>
    !matchedCalls.has(call) && !hasJson(call) && hosts.has(call.host) && isApiCall(call);
  const withHosts = routes.some(({ request }) => parseRoute(request).host !== ANY);
  const untyped = findEndpoints(calls, withHosts, isUntyped).endpoints.map(
    ({ request, calls }): Route => ({
      request,
      body: undefined,
      replies: [],
      exchanges: calls.filter(isUntyped).map(({ exchange }) => exchange),
    }),
  );
  const typed = routes.map((route) => ({
    ...route,
    exchanges: (matched.get(routeKey(route.request)) ?? []).map(({ exchange }) => exchange),
  }));
  return [...typed, ...untyped];
}

/** Whether a call looks like an API call. False for pages, assets, `OPTIONS` preflights and requests that got no response. */
function isApiCall({ method, status, exchange }: Call): boolean {
  if (!["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"].includes(method) || !(status >= 200))
    return false;
  if (method !== "GET") return true;
  return exchange.reply ? !ASSET.test(exchange.reply.mediaType) : status < 300;
}
