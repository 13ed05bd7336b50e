// The query, the request body and the responses of one OpenAPI operation, from its routes and their calls.
import { parseRoute } from "../../routes/route.js";
import { groupBy } from "../../support/lists.js";
import { compareText } from "../../support/words.js";
import type { JsonSchema } from "./json-schema.js";
import type { Exchange, FormField, Payload, Route } from "./routes.js";

type ReferenceTo = (type: string) => JsonSchema;

const JSON_PAYLOAD: Payload = { mediaType: "application/json", isJson: true };
/** The values of a query and of a form are never read, so nothing says more of their type. */
const SCALAR: JsonSchema = { type: ["string", "number", "boolean"] };

function exchangesOf(routes: readonly Route[]): Exchange[] {
  return routes.flatMap(({ exchanges = [] }) => exchanges);
}

/** The query parameters. Only one that names a route lists its values, as `list` in `?action=list`. */
export function queryOf(routes: readonly Route[]): JsonSchema[] {
  const actionOf = ({ request }: Route): string[] => parseRoute(request).operation.split("=");
  const queries = exchangesOf(routes).map(({ query }) => query);
  const actions = routes.map(actionOf).filter((pair) => pair.length > 1);
  const names = new Set([...actions.map(([name]) => name), ...queries.flat()]);
  return [...names].sort().map((name) => {
    const others = routes.filter((route) => actionOf(route)[0] !== name);
    const values = [...new Set(actions.flatMap(([key, value]) => (key === name ? value : [])))];
    const isAction =
      values.length > 0 && exchangesOf(others).every(({ query }) => !query.includes(name));
    const schema = isAction ? { type: "string", enum: values } : oneOrMany(SCALAR, name, queries);
    return { name, in: "query", schema };
  });
}

/** A name that came twice in one call takes a list too. */
function oneOrMany(
  schema: JsonSchema,
  name: string,
  calls: readonly (readonly string[])[],
): JsonSchema {
  const isRepeated = calls.some((names) => names.indexOf(name) !== names.lastIndexOf(name));
  return isRepeated ? { anyOf: [schema, { type: "array", items: schema }] } : schema;
}

export function requestBodyOf(
  routes: readonly Route[],
  referenceTo: ReferenceTo,
): JsonSchema | undefined {
  const types = routes.flatMap(({ body }) => body ?? []);
  const sent = exchangesOf(routes).map((exchange) => exchange.sent);
  const payloads = sent.filter((one) => one !== undefined);
  const forms = groupBy(
    payloads.filter(({ fields }) => fields.length > 0),
    ({ mediaType }) => mediaType,
  );
  const content = contentOf(payloads, types.map(referenceTo));
  for (const [mediaType, own] of forms)
    content[mediaType] = { schema: formOf(own.map(({ fields }) => fields)) };
  if (Object.keys(content).length === 0) return undefined;
  const required =
    sent.length > 0 ? payloads.length === sent.length : types.length === routes.length;
  return { required, content };
}

function formOf(forms: readonly (readonly FormField[])[]): JsonSchema {
  const names = forms.map((fields) => fields.map(({ name }) => name));
  const properties = [...groupBy(forms.flat(), ({ name }) => name)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, same]) => {
      const isFile = same.some((field) => field.isFile);
      return [name, oneOrMany(isFile ? { type: "string", format: "binary" } : SCALAR, name, names)];
    });
  return { type: "object", properties: Object.fromEntries(properties) };
}

export function responsesOf(routes: readonly Route[], referenceTo: ReferenceTo): JsonSchema {
  const typed = groupBy(
    routes.flatMap(({ replies }) => replies),
    ([status]) => status,
  );
  const answered = exchangesOf(routes).filter(({ status }) => status >= 200 && status < 600);
  const recorded = groupBy(answered, ({ status }) => status);
  const responses = [...new Set([...typed.keys(), ...recorded.keys()])].map((status) => {
    const types = [...new Set(typed.get(status)?.map(([, type]) => type))];
    const payloads = recorded.get(status)?.flatMap(({ reply }) => reply ?? []) ?? [];
    const content = contentOf(payloads, types.map(referenceTo));
    const hasBody = Object.keys(content).length > 0;
    const description = types.join(" or ") || (hasBody ? "A reply with no type" : "No body");
    return [status, { description, ...(hasBody && { content }) }];
  });
  return responses.length > 0
    ? (Object.fromEntries(responses) as JsonSchema)
    : { default: { description: "No JSON reply was recorded" } };
}

/**
 * The `content` of a message: a schema for each recorded media type. If no JSON was recorded, the
 * types were learnt from files, and go under `application/json`.
 */
function contentOf(payloads: readonly Payload[], references: readonly JsonSchema[]): JsonSchema {
  const distinct = [...new Map(references.map((one) => [one.$ref, one])).values()];
  const isUnrecorded = distinct.length > 0 && !payloads.some(({ isJson }) => isJson);
  const byType = groupBy(
    [...payloads, ...(isUnrecorded ? [JSON_PAYLOAD] : [])],
    ({ mediaType }) => mediaType,
  );
  const json = distinct.length > 1 ? { anyOf: distinct } : (distinct.at(0) ?? {});
  const entries = [...byType].map(([mediaType, same]) => {
    const isJson = /json/.test(mediaType) || same.some((payload) => payload.isJson);
    return [mediaType, { schema: isJson ? json : { type: "string" } }] as const;
  });
  return Object.fromEntries(entries.sort(([a], [b]) => compareText(a, b)));
}
