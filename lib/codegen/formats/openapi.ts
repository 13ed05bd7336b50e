// OpenAPI 3.1, whose schemas are those of JSON Schema 2020-12.
import { ANY, parseRoute } from "../../routes/route.js";
import { groupBy } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { pascalCase, singular } from "../../support/words.js";
import { type NamedRoot, Names } from "../types/names.js";
import { componentsOf, type JsonSchema } from "./json-schema.js";
import type { Route } from "./routes.js";

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/** The routes that OpenAPI has one operation for: it tells neither hosts nor GraphQL operations apart. */
interface Operation {
  readonly method: string;
  readonly segments: readonly string[];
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
  const contentOf = (types: readonly string[]): JsonSchema => {
    const references = [...new Set(types)].map((name) => ({
      $ref: `#/components/schemas/${componentOf(name)}`,
    }));
    return {
      "application/json": { schema: references.length > 1 ? { anyOf: references } : references[0] },
    };
  };

  const ids = new Names();
  const paths: Record<string, JsonSchema> = {};
  for (const { method, segments, routes: own } of operationsOf(routes)) {
    if (!METHODS.includes(method))
      throw new TypeError(
        `OpenAPI 3.1 has no method ${method.toUpperCase()}: delete the types of ${own[0].request}`,
      );
    const parameters = parameterNames(segments);
    const path = `/${segments.map((segment, i) => (segment === ANY ? `{${parameters[i]}}` : encodeURI(segment).replace(/[/?#]/g, encodeURIComponent))).join("/")}`;
    const bodies = own.flatMap(({ body }) => body ?? []);
    const replies = groupBy(
      own.flatMap((route) => route.replies),
      ([status]) => status,
    );
    const hosts = [...new Set(own.map(({ request }) => parseRoute(request)[1]))].filter(
      (host) => host !== ANY,
    );
    const actions = groupBy(
      own.map(({ request }) => parseRoute(request)[3].split("=")).filter((pair) => pair.length > 1),
      ([key]) => key,
    );
    const words = segments.map((segment, i) =>
      pascalCase(segment === ANY ? `by ${parameters[i]}` : segment),
    );
    const all = [
      ...parameters.filter(Boolean).map((name) => ({
        name,
        in: "path",
        required: true,
        schema: { type: ["string", "number"] },
      })),
      ...[...actions].map(([name, pairs]) => ({
        name,
        in: "query",
        schema: { type: "string", enum: pairs.map(([, value]) => value) },
      })),
    ];
    (paths[path] ??= {})[method] = {
      operationId: ids.take(method + words.join("")),
      summary: own.map(({ request }) => request).join(", "),
      ...(hosts.length > 0 && { servers: hosts.map((host) => ({ url: `//${host}` })) }),
      ...(all.length > 0 && { parameters: all }),
      ...(bodies.length > 0 && {
        requestBody: { required: bodies.length === own.length, content: contentOf(bodies) },
      }),
      responses:
        replies.size === 0
          ? { default: { description: "No JSON reply was recorded" } }
          : Object.fromEntries(
              [...replies].map(([status, same]) => {
                const types = same.map(([, type]) => type);
                return [status, { description: types.join(" or "), content: contentOf(types) }];
              }),
            ),
    };
  }
  return {
    openapi: "3.1.0",
    info: { title: "API", version: "1.0.0" },
    paths,
    components: { schemas },
  };
}

function operationsOf(routes: readonly Route[]): Operation[] {
  const groups = groupBy(routes, ({ request }) => {
    const [method, , segments] = parseRoute(request);
    return JSON.stringify([method, segments]);
  });
  return [...groups.values()].map((own) => {
    const [method, , segments] = parseRoute(own[0].request);
    return { method: method.toLowerCase(), segments, routes: own };
  });
}

/** For each segment, its name if it is a parameter: `id` for the last one, and `userId` after `users`. */
function parameterNames(segments: readonly string[]): string[] {
  const names = new Names(["id"]);
  return segments.map((segment, i) => {
    if (segment !== ANY) return "";
    if (i === segments.lastIndexOf(ANY)) return "id";
    const noun = singular(pascalCase(segments[i - 1] ?? "")) || "Parent";
    return names.take(`${noun[0].toLowerCase()}${noun.slice(1)}Id`);
  });
}
