import { expect } from "chai";
import fc from "fast-check";
import { toExample, toTypeScript } from "../../lib/codegen/index.js";
import { writeOne } from "../../lib/codegen/modules.js";
import { shapeOf } from "../../lib/core/example.js";
import { fromExamples } from "../../lib/index.js";

import { zodSourceOf } from "../properties/readers.js";
import { learnt, runs, shapes } from "../support/arbitraries.js";
import { compileErrors } from "../support/modules.js";
import { fixtures, hasUnion, ragged } from "../support/records.js";

describe("every reader of a shape agrees", () => {
  it("and generated source compiles", () => {
    const modules = fc
      .sample(fc.oneof(shapes("source"), learnt), runs(400))
      .map(({ example }) => toTypeScript(example));
    const examples = fc.sample(learnt, runs(200)).map(({ example }) => toExample(example));
    const rich = fc
      .sample(fc.array(ragged, { minLength: 2 }), runs(40))
      .map((rows) => ({ example: fromExamples(rows) }));
    const others = [...fc.sample(learnt, runs(100)), ...rich].flatMap(({ example }) => [
      writeOne("guards", shapeOf(example), undefined),
      ...zodSourceOf(example),
    ]);
    const zods = fc
      .sample(shapes("source"), runs(100))
      .flatMap(({ example }) => zodSourceOf(example));
    expect(
      compileErrors([...modules, ...examples, ...others, ...zods])
        .slice(0, 3)
        .join("\n"),
    ).to.equal("");
  });

  it("and a switch over an open union narrows, but needs a real default", () => {
    const module = toTypeScript(
      fromExamples([
        { type: "a", x: 1 },
        { type: "b", y: "" },
      ]),
    );
    const withEnd = (end) => `${module}
      export function read(event: Root): number {
        switch (event.type) {
          case "a": return event.x;
          case "b": return event.y.length;
          ${end}
        }
      }`;
    expect(compileErrors([withEnd("default: return 0;")])).to.deep.equal([]);
    expect(compileErrors([withEnd('case "(other)": return 0;')]).join()).to.contain(
      "not comparable",
    );
    expect(compileErrors([withEnd("default: return event satisfies never;")]).join()).to.contain(
      "never",
    );
  });

  it("and every value that a learnt guard accepts fits the type that is generated for it", () => {
    const cases = fc.sample(fixtures, runs(80)).map(({ examples, near }) => {
      const guard = fromExamples(examples);
      return { guard, values: [...examples, ...near].filter(guard) };
    });
    const sources = cases.map(({ guard, values }) => {
      // The limits say that any other tag is typed `(other) ${string}`.
      const module = toTypeScript(guard)
        .replaceAll(": `(other) ${string}`;", ": string;")
        .replace(/^export interface .*/gm, "$& [more: string]: unknown;");
      // `given` keeps a value's literals, and lets it have keys that the type does not name.
      const lines = values.map(
        (value, i) => `export const v${i}: Root = given(${JSON.stringify(value)});`,
      );
      return `${module}
        type Given<T> = T extends readonly unknown[]
          ? { -readonly [K in keyof T]: Given<T[K]> }
          : T extends object ? { -readonly [K in keyof T]: Given<T[K]> } & {} : T;
        declare function given<const T>(value: T): NoInfer<Given<T>>;
        ${lines.join("\n")}`;
    });
    expect(compileErrors(sources).slice(0, 2).join("\n")).to.equal("");
    expect(cases.filter(({ guard }) => hasUnion(guard)).length).to.be.at.least(cases.length / 4);
  });
});
