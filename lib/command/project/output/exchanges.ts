// The routes of a project with the calls that were made to them, for OpenAPI.
import type { Route } from "../../../codegen/formats/routes.js";
import { ANY, parseRoute } from "../../../routes/route.js";
import { findEndpoints } from "../../traffic/endpoints.js";
import { type Call, hasJson } from "../../traffic/har.js";
import { matchCalls, routeKey } from "../../traffic/match.js";

/** What a browser loads beside an app's calls. */
const ASSET = /^(?:text\/(?:html|css)|image\/|font\/|audio\/|video\/)|script|font|wasm/;

/**
 * Gives each route its recorded calls. Also adds a route for each endpoint that never answered with
 * JSON, and so has no type, such as a DELETE with 204.
 */
export function withExchanges(routes: readonly Route[], calls: readonly Call[]): Route[] {
  const matched = matchCalls(
    calls,
    routes.map(({ request }) => request),
  ).calls;
  const taken = new Set([...matched.values()].flat());
  const hosts = new Set([...taken].map(({ host }) => host));
  const isUntyped = (call: Call): boolean =>
    !taken.has(call) && !hasJson(call) && hosts.has(call.host) && isOfApi(call);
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

/** Not a page or an asset, nor a call that the browser made by itself or that got no answer. */
function isOfApi({ method, status, exchange }: Call): boolean {
  if (!["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"].includes(method) || !(status >= 200))
    return false;
  if (method !== "GET") return true;
  return exchange.reply ? !ASSET.test(exchange.reply.mediaType) : status < 300;
}
