// From a configuration and what was learnt for it to the text of its module.
import type { Route } from "../codegen/formats/routes.js";
import { writeModule } from "../codegen/modules.js";
import { erase } from "../codegen/survey/erase.js";
import type { NamedRoot, Renames } from "../codegen/types/names.js";
import { objectShape } from "../core/kinds/object.js";
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { Failure } from "../input/failure.js";
import { shapesIn } from "../shapes/children.js";
import { fingerprints } from "../shapes/fingerprint.js";
import { shapesBelow, unwrap } from "../shapes/inspect.js";
import { keysOf } from "../shapes/keys.js";
import { parsePlace } from "../shapes/patterns.js";
import { groupBy } from "../support/lists.js";
import { closestTo } from "../support/spelling.js";
import { routeKey } from "../traffic/match.js";
import type { Config } from "./config.js";
import { withExchanges } from "./exchanges.js";
import type { LearntType, Lesson } from "./learn.js";
import { inPart, type Project } from "./project.js";
import { exportsGone, keptNames } from "./written/kept-names.js";

export interface Written {
  readonly text: string;
  /** The names that the user chose. */
  readonly roots: readonly NamedRoot[];
  readonly renames?: Renames;
  readonly notes: readonly string[];
  /** What the module that it replaces exports, and it does not. */
  readonly gone: readonly string[];
}

/** An inner type keeps the name that it has in `previous`, the module that this one replaces. */
export async function writeProject(
  config: Config,
  project: Project,
  { types, calls }: Lesson,
  previous?: string,
): Promise<Written> {
  const { format = "ts", target } = config;
  const roots = types.map(({ name = "Root", shape }) => ({ name, shape }));
  for (const [path, name] of Object.entries(config.names ?? {}))
    await inPart(project, ["names", path], () => addName(roots, path, name));
  const table = config.routes ? routesOf(types) : undefined;
  const routes = format === "openapi" ? withExchanges(routesOf(types), calls) : table;
  const write = (renames?: ReadonlyMap<string, string>): Promise<string> =>
    inPart(project, [], () => writeModule(format, roots, { target, routes, renames }));
  const first = await write();
  const inParts = routes
    ? types.filter(({ request, at }) => request !== undefined && at !== undefined)
    : [];
  const notes = inParts.map(
    ({ name }) => `${name} is not among the routes, as its "at" makes it only a part of the reply`,
  );
  if (previous === undefined || previous === first) return { text: first, roots, notes, gone: [] };

  const renames = await keptNames(
    previous,
    first,
    roots.map(({ name }) => name),
  );
  const text = renames.size > 0 ? await write(renames) : first;
  return { text, roots, renames, notes, gone: await exportsGone(previous, text) };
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

/** An inner type that has a name is exported like the others. */
function addName(roots: NamedRoot[], path: string, name: string): void {
  let shapes: Shape[] = [objectShape(roots.map((root) => ({ key: root.name, shape: root.shape })))];
  for (const step of parsePlace(path) ?? [path]) {
    const near = typeof step === "string" && closestTo(step, shapes.flatMap(keysOf).map(String));
    shapes = shapesBelow(shapes, step);
    if (shapes.length === 0)
      throw new Failure(`no such path${near ? `; did you mean ${quote(near)}?` : ""}`);
  }
  const objectsOf = (shape: Shape): Shape[] => {
    const bare = unwrap(shape);
    if (bare.kind === "object" || bare.kind === "tagged" || bare.kind === "open") return [bare];
    return bare.kind === "union" || "item" in bare ? shapesIn(bare).flatMap(objectsOf) : [];
  };
  const print = fingerprints(erase);
  const found = [
    ...new Map(shapes.flatMap(objectsOf).map((shape) => [print(shape), shape])).values(),
  ];
  if (found.length !== 1)
    throw new Failure(
      found.length === 0
        ? "there is no object there to name"
        : "the variants have different objects there",
    );
  const rival = roots.find((root) => root.name === name);
  if (rival && print(rival.shape) !== print(found[0]))
    throw new Failure(`${name} is the name of another type`);
  if (!rival) roots.push({ name, shape: found[0] });
}
