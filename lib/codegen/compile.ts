import { entriesOf, membersOf } from "../core/brands.js";
import { callUser, failed, settle } from "../core/escape.js";
import { shapeOf } from "../core/example.js";
import { accepts, carrying, guardOf } from "../core/guard.js";
import { indicesAfter } from "../core/kinds/array.js";
import { synchronous } from "../core/kinds/foreign.js";
import { lazyShape } from "../core/kinds/lazy.js";
import { NUMERIC_KEY } from "../core/kinds/record.js";
import { strayKeysIn } from "../core/kinds/tagged.js";
import { has, isPlain, read } from "../core/objects.js";
import type { Key, Shape, Test } from "../core/shape.js";
import type { Guard, Infer } from "../core/types.js";
import type { Sound } from "../core/sound.js";
import { facetsOf, hidesLazy, lazyFinder } from "../introspect/inspect.js";
import { keyingOf } from "../introspect/keys.js";
import { memoize } from "../support/memoize.js";
import { Checks } from "./checks/checks.js";
import type { Helper, Leaf } from "./checks/dialect.js";
import { type Code, join, js, member } from "./syntax/code.js";
import { call, compare, type Condition, expression, some } from "./syntax/conditions.js";

interface Compiled {
  readonly guard: (value: unknown) => boolean;
  readonly test: Test;
}

/**
 * An equal guard made of generated code, which is faster. Where evaluating code is forbidden, as
 * under a Content Security Policy, it gives the ordinary guard.
 *
 * @example
 * const isPoint = compile({ x: 1, y: 2 });
 */
export function compile<E>(example: Sound<E>): Guard<Infer<E>> {
  const shape = shapeOf(example);
  const compiled: (shape: Shape) => Compiled | undefined = memoize((part) => {
    try {
      return evaluate(part, withCompiledTest);
    } catch (error) {
      // A policy forbids it, the shape is too deep to write, or it is not all defined yet. The ordinary
      // guard copes with each of these. A SyntaxError would be our own bug.
      if (error instanceof SyntaxError) throw error;
      return undefined;
    }
  });
  const withCompiledTest = (part: Shape): Shape => ({
    ...part,
    test: compiled(part)?.test ?? part.test,
  });
  const root = compiled(shape);
  return root ? carrying({ ...shape, test: root.test }, root.guard) : guardOf(shape);
}

const HELPERS: Record<Exclude<Helper, "isObject">, unknown> = {
  isPlainObject: isPlain,
  isOwn: (object: object, key: string) => Object.hasOwn(object, key),
  isNumericKey: (key: string) => NUMERIC_KEY.test(key),
  has,
  read,
  membersOf,
  entriesOf,
  indicesAfter,
  hasStrayKey: (value: object, all: Set<Key>, keys: Set<Key>) =>
    strayKeysIn(value, all, { keys }).length > 0,
};

function evaluate(root: Shape, withCompiledTest: (shape: Shape) => Shape): Compiled {
  const constants: unknown[] = [];
  const constant = memoize((value: unknown) => js`constant${constants.push(value) - 1}`);
  let functions = 0;

  const leaf = (shape: Leaf, value: Code, depth: Code): Condition => {
    if (shape.kind === "where")
      return compare(
        js`${constant(callUser)}(${constant(synchronous(shape.refine))}, ${value})`,
        "===",
        js`true`,
      );
    if (shape.kind !== "lazy") return call(js`${constant(shape.test)}(${value}, 0, run)`);
    // What a `lazy` stands for may not exist yet, so it is compiled at first use.
    return call(
      js`${constant(lazyShape(() => withCompiledTest(shape.resolve())).test)}(${value}, ${depth}, run)`,
    );
  };

  // The guard repeats the root's check rather than call it: engines do not inline a long function.
  // The loop over an array is the exception: it measures faster in a function of its own.
  let rootBody = js``;
  const checks = new Checks({
    idOf: (shape) => shape,
    isRecursive: lazyFinder(),
    mayTakeUndefined: (shape) =>
      hidesLazy(shape) ||
      facetsOf(shape).some((facet) => keyingOf(facet) === "opaque" || accepts(facet, undefined)),
    member,
    nameFor: () => js`check${functions++}`,
    helper: (name) => (name === "isObject" ? js`isObject` : constant(HELPERS[name])),
    constant,
    leaf,
    declare(name, shape, body) {
      if (shape === root) rootBody = shape.kind === "array" ? js`return ${name}(value, 0);` : body;
      return js`const ${name} = (value, depth, run) => {\n${body}\n};`;
    },
    onError: js`(error) { return ${constant(failed)}(error); }`,
    // If Object.prototype ever gains one of the keys, the plain check takes over. Engines optimise this test away.
    beforeObject(shape, keys) {
      const prototype = constant(Object.prototype);
      const names = keys
        .filter((key) => typeof key === "string")
        .filter((key) => !(key in Object.prototype));
      const polluted = names.map((key) => compare(member(prototype, key), "!==", js`undefined`));
      return names.length > 0
        ? js`if (${expression(some(polluted), 0)}) return ${constant(shape.test)}(value, depth ?? 0, run);\n`
        : js``;
    },
  });

  const test = checks.functionFor(root);
  const onEscape = constant(settle);
  const source = js`"use strict";
${join(
  constants.map((_, index) => js`const constant${index} = constants[${index}];`),
  "\n",
)}
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
${join(checks.functions, "\n")}
return {
  test: ${test},
  guard(value) {
    const depth = 0, run = undefined;
    try { ${rootBody} } catch (error) { return ${onEscape}(error); }
  },
};`;
  // eslint-disable-next-line no-new-func -- the one place in the package that evaluates code
  return new Function("constants", String(source))(constants) as Compiled;
}
