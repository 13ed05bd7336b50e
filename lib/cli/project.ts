// From a configuration to the text of its module.
import { writeModule } from "../codegen/modules.js";
import { erase } from "../codegen/survey/erase.js";
import type { NamedRoot } from "../codegen/types/names.js";
import type { Path } from "../core/issue.js";
import { objectShape } from "../core/kinds/object.js";
import { atPath } from "../core/paths.js";
import { quote } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { newLearner } from "../infer/learner.js";
import { Failure, failureAt } from "../input/failure.js";
import { isHarFile } from "../input/har.js";
import { shapesIn } from "../shapes/children.js";
import { fingerprints } from "../shapes/fingerprint.js";
import { shapesBelow, unwrap } from "../shapes/inspect.js";
import { keysOf } from "../shapes/keys.js";
import { parsePlace } from "../shapes/patterns.js";
import { closestTo } from "../support/spelling.js";
import type { Arguments } from "./arguments.js";
import type { Config } from "./config.js";
import { findFiles } from "./files.js";
import { tellNotes } from "./learn.js";
import { Reader } from "./source.js";

export async function generateProject(
  file: string,
  config: Config,
  values: Arguments["values"],
): Promise<string> {
  const { guess = "eager", strict, format = "ts", target } = config;
  const types = Object.entries(config.types);
  const hints = types.flatMap(([name, type]) =>
    Object.entries(type.hints ?? {}).map(([path, hint]) => [within(name, path), hint] as const),
  );
  const reader = new Reader();
  const learner = await inFile(file, [], () =>
    newLearner({ guess, strict, hints: Object.fromEntries(hints) }),
  );
  for (const [name, { from, ...source }] of types) {
    await inFile(file, ["types", name], async () => {
      const files = await findFiles([from].flat(), { out: config.out, config: file });
      if (source.request === undefined && files.some(isHarFile))
        throw new Failure('a HAR needs a "request", such as "GET /users/:id"');
      await reader.feed({ ...source, files }, learner.addType([name]));
    });
  }
  const { shapes, notes } = await inFile(file, [], learner.finish);
  const roots = types.map(([name], i) => ({ name, shape: shapes[i] }));
  for (const [path, name] of Object.entries(config.names ?? {}))
    await inFile(file, ["names", path], () => addName(roots, path, name));
  const text = await inFile(file, [], () => writeModule(format, roots, target));
  tellNotes(reader.remarks, notes, values, (path, hint) => {
    const [, name, inner] = /^([^.[]*)\.?(.*)$/s.exec(path) ?? [];
    return `in the hints of ${name}, ${quote(inner || ".")}: ${quote(hint)}`;
  });
  return text;
}

/** A type's path as a path from the top of all the types. */
export function within(name: string, path: string): string {
  return path === "" || path === "." ? name : name + (/^[.[]/.test(path) ? "" : ".") + path;
}

/** Says which part of the configuration an error belongs to. */
async function inFile<T>(file: string, path: Path, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw failureAt({ file }, atPath(path, (error as Error).message));
  }
}

/** An inner type that has a name is exported like the others. */
function addName(roots: NamedRoot[], path: string, name: string): void {
  let shapes = [
    objectShape(roots.map((root) => ({ key: root.name, shape: root.shape }))),
  ] as Shape[];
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
