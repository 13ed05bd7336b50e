// OpenAPI 3.1, whose schemas are those of JSON Schema 2020-12.
import { ANY, HOLE, isParameter, parseRoute } from "../../routes/route.js";
import { groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { pascalCase, singular } from "../../support/words.js";
import { type NamedRoot, Names } from "../types/names.js";
import { componentsOf, type JsonSchema } from "./json-schema.js";
import { queryOf, requestBodyOf, responsesOf } from "./openapi-messages.js";
import type { Route } from "./routes.js";

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/** One OpenAPI operation. Routes that differ only in host or GraphQL operation share one, as OpenAPI cannot tell them apart. */
interface Operation {
  readonly method: string;
  readonly segments: readonly string[];
  readonly endsInSlash: boolean;
  readonly routes: readonly Route[];
}

export function openApiDocument(roots: readonly NamedRoot[], routes: readonly Route[]): JsonSchema {
  if (routes.length === 0)
    throw new TypeError('the format openapi needs a type that has a "request"');
  // The name of a component has to be ASCII.
  const names = new Names();
  const componentOf = memoize((name: string) =>
    names.take(/^\w+$/.test(name) ? name : pascalCase(name) || "Type"),
  );
  const schemas = componentsOf(
    roots.map(({ name, shape }) => ({ name: componentOf(name), shape })),
  );
  const referenceTo = (name: string): JsonSchema => ({
    $ref: `#/components/schemas/${componentOf(name)}`,
  });

  const servers = serversOf(routes);
  const ids = new Names();
  const paths: Record<string, JsonSchema> = {};
  for (const operation of operationsOf(routes)) {
    const { method, routes: own } = operation;
    if (!METHODS.includes(method))
      throw new TypeError(
        `OpenAPI 3.1 has no method ${method.toUpperCase()}: delete the types of ${own[0].request}`,
      );
    const { path, parameters, words } = addressOf(operation);
    const allParameters = [...parameters, ...queryOf(own)];
    const [ownServers, requestBody] = [serversOf(own), requestBodyOf(own, referenceTo)];
    (paths[path] ??= {})[method] = {
      operationId: ids.take(method + words),
      summary: [...new Set(own.map(({ request }) => request))].join(", "),
      ...(ownServers.length > 0 && ownServers.length < servers.length && { servers: ownServers }),
      ...(allParameters.length > 0 && { parameters: allParameters }),
      ...(requestBody && { requestBody }),
      responses: responsesOf(own, referenceTo),
    };
  }
  return {
    openapi: "3.1.0",
    info: { title: "API", version: "1.0.0" },
    ...(servers.length > 0 && { servers }),
    paths,
    components: { schemas },
  };
}

/** A path that was called both with a slash at its end and without has an operation for each. */
function operationsOf(routes: readonly Route[]): Operation[] {
  const spellings = routes.flatMap((route): Operation[] => {
    const { method, segments } = parseRoute(route.request);
    const bySlash = groupBy(route.exchanges ?? [], ({ endsInSlash }) => endsInSlash);
    const endings = bySlash.size > 0 ? [false, true].filter((ends) => bySlash.has(ends)) : [false];
    return endings.map((endsInSlash) => ({
      method: method.toLowerCase(),
      segments,
      endsInSlash,
      routes: [{ ...route, exchanges: bySlash.get(endsInSlash) ?? [] }],
    }));
  });
  const groups = groupBy(spellings, ({ method, segments, endsInSlash }) =>
    JSON.stringify([method, segments, endsInSlash]),
  );
  return [...groups.values()].map((same) => ({
    ...same[0],
    routes: same.flatMap((one) => one.routes),
  }));
}

/** Where the calls went. A route that has only examples in files has at most a host, and no scheme. */
function serversOf(routes: readonly Route[]): JsonSchema[] {
  const urls = routes.flatMap(({ request, exchanges = [] }) => {
    const { host } = parseRoute(request);
    const origins = exchanges.flatMap(({ origin }) => origin ?? []);
    return origins.length > 0 || host === ANY ? origins : `//${host}`;
  });
  return [...new Set(urls)].sort().map((url) => ({ url }));
}

/**
 * Names the parameters of a path: `/users/:id/posts/:id` becomes `/users/{userId}/posts/{id}`.
 * `words` is the path in Pascal case, for the `operationId`.
 */
function addressOf({ segments, endsInSlash }: Operation): {
  path: string;
  parameters: JsonSchema[];
  words: string;
} {
  const templates = segments.map((segment) => (segment === ANY ? HOLE : segment));
  const count = templates.join("").split(HOLE).length - 1;
  const [taken, names] = [new Names(["id"]), [] as string[]];
  const newName = (owner: string): string => {
    const noun = singular(pascalCase(owner)) || "Parent";
    const isLast = names.length === count - 1;
    names.push(isLast ? "id" : taken.take(`${noun[0].toLowerCase()}${noun.slice(1)}Id`));
    return names[names.length - 1];
  };
  const spelt = templates.map((template, i) => {
    const [first, ...others] = template.split(HOLE);
    const owner = first || (isParameter(segments[i - 1] ?? ANY) ? "" : segments[i - 1]);
    return escaped(first) + others.map((text) => `{${newName(owner)}}${escaped(text)}`).join("");
  });
  const schema = { type: ["string", "number"] };
  return {
    path: `/${spelt.join("/")}${endsInSlash ? "/" : ""}`,
    parameters: names.map((name) => ({ name, in: "path", required: true, schema })),
    words: spelt
      .map((text) => pascalCase(decodeURIComponent(text.replaceAll("{", " by "))))
      .join(""),
  };
}

function escaped(text: string): string {
  return encodeURI(text).replace(/[/?#;]/g, encodeURIComponent);
}
