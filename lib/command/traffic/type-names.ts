// The names of an endpoint's types.
import { isUsable, Names } from "../../codegen/types/names.js";
import { ANY } from "../../routes/route.js";
import { groupBy } from "../../support/lists.js";
import { compareText, pascalCase, singular } from "../../support/words.js";
import { type Endpoint, hostnameOf } from "./endpoints.js";
import { successesIn } from "./har.js";
import { isPrefix } from "./segments.js";

const VERBS: Partial<Record<string, string>> = {
  POST: "Created",
  PUT: "Updated",
  PATCH: "Updated",
  DELETE: "Deleted",
};

const ERRORS: Partial<Record<number, string>> = {
  400: "BadRequest",
  401: "Unauthorized",
  403: "Forbidden",
  404: "NotFound",
  409: "Conflict",
  410: "Gone",
  422: "Invalid",
  429: "RateLimited",
  500: "ServerError",
  503: "Unavailable",
};

/** A name for each endpoint. One such as `GET /users/:id` chooses first, and two of equal rank both avoid a name that both want. */
export function nameEndpoints(endpoints: readonly Endpoint[], names: Names): Map<Endpoint, string> {
  const rank = ({ method, segments }: Endpoint): number =>
    method !== "GET" ? 2 : segments.at(-1) === ANY ? 0 : 1;
  const wordCount = ({ segments }: Endpoint): number => nounsIn(segments).length;
  const sorted = endpoints.toSorted(
    (a, b) =>
      rank(a) - rank(b) ||
      a.segments.length - b.segments.length ||
      compareText(a.request, b.request),
  );
  const candidates = new Map(sorted.map((endpoint) => [endpoint, candidatesOf(endpoint)]));
  const claimOf = (endpoint: Endpoint, name: string): string =>
    `${endpoint.method} ${rank(endpoint)} ${wordCount(endpoint)} ${name}`;
  const claims = groupBy(
    [...candidates].flatMap(([endpoint, own]) => own.map((name) => claimOf(endpoint, name))),
    (claim) => claim,
  );
  return new Map(
    [...candidates].map(([endpoint, own]) => {
      const unrivalled = own.filter((name) => claims.get(claimOf(endpoint, name))?.length === 1);
      return [endpoint, names.take(...unrivalled, ...own)];
    }),
  );
}

function nounsIn(segments: readonly string[]): string[] {
  return segments
    .filter((segment) => segment !== ANY && !isPrefix(segment))
    .map((segment) => nameOf(segment.replace(/\.(?:json|php|aspx?|do|cgi)$/, "")))
    .filter(Boolean);
}

/** The best first. Each has more words than the one before. */
function candidatesOf({ method, host, segments, operation, calls }: Endpoint): string[] {
  const nouns = nounsIn(segments);
  const last = nouns.at(-1) ?? "Index";
  const reply = successesIn(calls).at(0);
  const endsInId = segments.at(-1) === ANY;
  const isPluralNoun = singular(last) !== last;
  const isList =
    !endsInId &&
    isPluralNoun &&
    (Array.isArray(reply) ||
      (method === "GET" && Object.values(Object(reply)).some(Array.isArray)));
  const own = isList
    ? `${singular(last)}List`
    : endsInId || method !== "GET"
      ? singular(last)
      : last;
  const owners = nouns.slice(0, -1).map(singular);
  // A word after an id, such as `buy` or `stats`, says little without the thing that it belongs to.
  const needsOwner = !endsInId && !isList && segments.at(-2) === ANY;
  const action = operation && nameOf(operation.replace(/.*=/, ""));
  const stems = action
    ? [...(operation.includes("=") && nouns.length > 0 ? [] : [action]), singular(last) + action]
    : [
        ...(needsOwner && owners.length > 0 ? [] : [own]),
        ...owners.map((_, i) => owners.slice(-i - 1).join("") + own),
      ];
  const verb = !action && (isPluralNoun || method !== "POST") && VERBS[method];
  const withVerb = stems.flatMap((stem) => (verb ? [stem, verb + stem] : stem));
  const full = withVerb.at(-1) ?? own;
  const prefixes = [
    ...hostnameOf(host)
      .split(".")
      .filter((label) => !/^(?:www|api|\d+)$/.test(label))
      .slice(0, 1),
    ...segments.filter(isPrefix).reverse(),
    ...(verb ? [method] : []),
    host,
  ].map(nameOf);
  const byIds = segments.includes(ANY) ? [`${full}ById`] : [];
  const all = [...withVerb, ...prefixes.filter(Boolean).map((prefix) => prefix + full), ...byIds];
  return [...new Set(all.map(typeName))];
}

export function errorName(name: string, status: number): string {
  return name + (ERRORS[status] ?? `Error${status}`);
}

/** The names for a request's body, the best first. */
export function requestNames(name: string, { method, segments, operation }: Endpoint): string[] {
  const last = nounsIn(segments).at(-1) ?? "";
  const thing = !operation && singular(last) !== last && singular(last);
  const own =
    thing &&
    (method === "POST"
      ? segments.at(-1) !== ANY && `New${thing}`
      : method !== "DELETE" && `${thing}Update`);
  return [...(own ? [typeName(own)] : []), `${name}Request`];
}

/** Words in another script are kept as they are. */
function nameOf(text: string): string {
  const words = text.match(/[\p{L}\d]+/gu) ?? [];
  const isLatin = words.every((word) => /^[\p{Script=Latin}\d]+$/u.test(word));
  return isLatin
    ? pascalCase(text)
    : words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
}

/** Any text as the name of a type, which hides no global. */
export function typeName(text: string): string {
  const name =
    /^\p{Lu}[\p{L}\d]*$/u.test(text) && text !== text.toUpperCase() ? text : nameOf(text);
  if (!/^[\p{Lu}\p{Lo}]/u.test(name)) return `Type${name}`;
  return isUsable(name) ? name : `Api${name}`;
}
