import { Names } from "../codegen/types/names.js";
import { compareText, pascalCase, singular } from "../support/words.js";
import { isSuccess, type Reply } from "./har.js";

const VERBS: Partial<Record<string, string>> = {
  POST: "Created",
  PUT: "Updated",
  PATCH: "Updated",
  DELETE: "Deleted",
};

/** A type's name for each endpoint that had a success. Those that get one thing by its id choose first. */
export function nameEndpoints(replies: readonly Reply[], names = new Names()): Map<string, string> {
  const rank = ({ method, endpoint }: Reply): number =>
    method !== "GET" ? 2 : endpoint.endsWith(":id") ? 0 : 1;
  const endpoints = [
    ...new Map(replies.filter(isSuccess).map((reply) => [reply.endpoint, reply])).values(),
  ];
  endpoints.sort(
    (a, b) =>
      rank(a) - rank(b) ||
      a.segments.length - b.segments.length ||
      compareText(a.endpoint, b.endpoint),
  );
  return new Map(
    endpoints.map((reply) => [reply.endpoint, names.take(...candidatesOf(reply).map(typeName))]),
  );
}

function candidatesOf({ method, endpoint, operation, value }: Reply): string[] {
  if (operation) return [operation];
  const path = endpoint
    .split(" ")[1]
    .replace(/\.json$/, "")
    .split("/");
  const words = path.filter((segment) => !/^(?:|:id|api|v[\d.]+)$/i.test(segment)).map(pascalCase);
  const last = words.at(-1) ?? "Index";
  const isList =
    path.at(-1) !== ":id" &&
    singular(last) !== last &&
    (Array.isArray(value) ||
      (method === "GET" && Object.values(Object(value)).some(Array.isArray)));
  const isOne = path.at(-1) === ":id" || method !== "GET";
  const own = isList ? `${singular(last)}List` : isOne ? singular(last) : last;
  return [own, (VERBS[method] ?? singular(words.at(-2) ?? "")) + own];
}

/** Any text as the name of a type. */
export function typeName(text: string): string {
  const name = pascalCase(text);
  return /^[A-Z]/.test(name) ? name : `Type${name}`;
}
