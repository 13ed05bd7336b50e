// Generates a module's text from a configuration and its learnt types.
import type { Route } from "../../../codegen/formats/routes.js";
import { withoutConflicts, writeModule } from "../../../codegen/modules.js";
import { erase } from "../../../codegen/survey/erase.js";
import type { NamedRoot, Renames } from "../../../codegen/types/names.js";
import { objectShape } from "../../../core/kinds/object.js";
import { quote } from "../../../core/preview.js";
import type { Shape } from "../../../core/shape.js";
import { Failure } from "../../input/failure.js";
import { shapesIn } from "../../../introspect/children.js";
import { fingerprints } from "../../../introspect/fingerprint.js";
import { facetsOf, shapesBelow, unwrap } from "../../../introspect/inspect.js";
import { keysOf } from "../../../introspect/keys.js";
import { parsePlace } from "../../../introspect/patterns.js";
import { formatPlace, ITEMS, type Place } from "../../../introspect/places.js";
import { groupBy } from "../../../support/lists.js";
import { memoize } from "../../../support/memoize.js";
import { closestTo } from "../../../support/spelling.js";
import { routeKey } from "../../traffic/match.js";
import type { Config } from "../config/config.js";
import { withExchanges } from "./exchanges.js";
import type { LearntType, LearntProject } from "../learn-project.js";
import { withConfigPath, type Project } from "../project.js";
import { removedExports, keptNames } from "../previous/kept-names.js";
import { parseGenerated } from "../previous/same.js";

interface GeneratedModule {
  readonly text: string;
  /** The types that the user named, in the configuration's `types` or `names`. */
  readonly roots: readonly NamedRoot[];
  readonly renames?: Renames;
  readonly notes: readonly string[];
  /** The names that the previous module exported and the new module does not. */
  readonly gone: readonly string[];
  /** True if the previous module could not be parsed, so the names of its nested types could not be kept. */
  readonly hasLostNames?: boolean;
}

/**
 * Generates the module. `previous` is the text of the file that it will replace. Nested types keep the names that they
 * had in `previous`. To take the names from another module instead, pass that module's text as `namesFrom`.
 */
export async function writeProject(
  config: Config,
  project: Project,
  { types, calls }: LearntProject,
  previous?: string,
  namesFrom?: string,
): Promise<GeneratedModule> {
  const { format = "ts", target } = config;
  const roots = rootsOf(types);
  for (const [path, name] of Object.entries(config.names ?? {}))
    await withConfigPath(project, ["names", path], () => addName(roots, path, name));
  const table = config.routes ? routesOf(types) : undefined;
  const routes = format === "openapi" ? withExchanges(routesOf(types), calls) : table;
  const write = (renames?: Renames): string =>
    writeModule(format, roots, { target, routes, renames });
  const first = await withConfigPath(project, [], write);
  const notes = routes ? notesOnPartialReplies(types) : [];
  const isCode = (text: string | undefined): text is string =>
    text !== undefined && !text.startsWith("{");
  if ([previous, namesFrom].every((text) => text === undefined || text === first))
    return { text: first, roots, notes, gone: [] };

  // The previous module is only available as text, so parse both it and the new text, and compare the parsed forms.
  const parse = memoize(async (text: string | undefined) =>
    text === undefined ? undefined : parseGenerated(withoutConflicts(text)),
  );
  const withOldNames = (await Promise.all([namesFrom, previous].filter(isCode).map(parse))).find(
    Boolean,
  );
  const fresh = await parse(first);
  const chosen = roots.map(({ name }) => name);
  const renames =
    withOldNames && fresh && isCode(first)
      ? keptNames(withOldNames, fresh, chosen)
      : new Map<string, string>();
  const text = renames.size > 0 ? write(renames) : first;
  const gone = removedExports(await parse(previous), await parse(text));
  const hasLostNames = isCode(first) && isCode(previous) && !withOldNames;
  return { text, roots, renames, notes, gone, hasLostNames };
}

export function rootsOf(types: readonly LearntType[]): NamedRoot[] {
  return types.map(({ name = "Root", shape }) => ({ name, shape }));
}

function notesOnPartialReplies(types: readonly LearntType[]): string[] {
  return types
    .filter(({ request, at }) => request !== undefined && at !== undefined)
    .map(
      ({ name }) =>
        `${name} is not among the routes, as its "at" makes it only a part of the reply`,
    );
}

function routesOf(types: readonly LearntType[]): Route[] {
  const whole = types.filter(({ request, at }) => request !== undefined && at === undefined);
  const routes: Route[] = [];
  for (const own of groupBy(whole, ({ request = "" }) => routeKey(request)).values()) {
    const replies = new Map<number, string>();
    for (const type of own.filter(({ of }) => of !== "request")) {
      const statuses = [type.status ?? (type.statuses.length > 0 ? type.statuses : 200)].flat();
      for (const status of statuses) if (!replies.has(status)) replies.set(status, type.name ?? "");
    }
    routes.push({
      request: own[0].request ?? "",
      body: own.find(({ of }) => of === "request")?.name,
      replies: [...replies].sort(([a], [b]) => a - b),
    });
  }
  return routes;
}

/** Applies an entry of `names`, such as `"Order.total": "Money"`, by adding the object at that path to `roots` under that name. */
function addName(roots: NamedRoot[], path: string, name: string): void {
  const fingerprintOf = fingerprints(erase);
  const objects = shapesAt(roots, path).flatMap(objectsIn);
  const distinct = [...new Map(objects.map((shape) => [fingerprintOf(shape), shape])).values()];
  if (distinct.length === 0) throw new Failure("there is no object there to name");
  if (distinct.length > 1) throw new Failure("the variants have different objects there");
  const [shape] = distinct;
  const existing = roots.find((root) => root.name === name);
  if (!existing) return void roots.push({ name, shape });
  if (fingerprintOf(existing.shape) !== fingerprintOf(shape))
    throw new Failure(
      `${name} is the name of another type, which cannot be learnt with this one: an object in a reply cannot be one type with a request's body, a snapshot, a list or a record`,
    );
  // When several roots have the same shape, the first is declared and the rest become aliases. Move
  // the root with this name ahead of the others, so that it is the one declared.
  const first = roots.findIndex((root) => fingerprintOf(root.shape) === fingerprintOf(shape));
  roots.splice(first, 0, ...roots.splice(roots.indexOf(existing), 1));
}

function shapesAt(roots: readonly NamedRoot[], path: string): Shape[] {
  let shapes: Shape[] = [objectShape(roots.map(({ name, shape }) => ({ key: name, shape })))];
  const steps = parsePlace(path) ?? [path];
  for (const [i, step] of steps.entries()) {
    if (typeof step === "string" && isOnlyLists(shapes)) {
      const meant = formatPlace([...steps.slice(0, i), ITEMS, ...steps.slice(i)] as Place);
      throw new Failure(`the path goes through a list; did you mean ${quote(meant)}?`);
    }
    const near = typeof step === "string" && closestTo(step, shapes.flatMap(keysOf).map(String));
    shapes = shapesBelow(shapes, step);
    if (shapes.length === 0)
      throw new Failure(`no such path${near ? `; did you mean ${quote(near)}?` : ""}`);
  }
  return shapes;
}

function isOnlyLists(shapes: readonly Shape[]): boolean {
  const kinds = shapes.flatMap((shape) => facetsOf(shape)).map(({ kind }) => kind);
  return kinds.includes("array") && !kinds.includes("object") && !kinds.includes("record");
}

/** Returns the object shapes in a shape, looking inside unions and collections: `Money[] | null` gives `Money`. */
function objectsIn(shape: Shape): Shape[] {
  const bare = unwrap(shape);
  if (bare.kind === "object" || bare.kind === "tagged" || bare.kind === "open") return [bare];
  return bare.kind === "union" || "item" in bare ? shapesIn(bare).flatMap(objectsIn) : [];
}
