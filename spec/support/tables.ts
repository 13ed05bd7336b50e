import { inspect } from "node:util";
import { expect } from "chai";
import { compile } from "../../lib/codegen/index.js";
import { check, formatIssues, is, looksLike } from "../../lib/index.js";

/** One test for each row, which holds the guard, `is`, `check` and `compile` to the same answers. */
export function table(rows: [title: string, example: unknown, yes: unknown[], no: unknown[]][]) {
  for (const [title, example, yes, no] of rows) {
    it(title, () => {
      const [guard, compiled] = [looksLike(example), compile(example)];
      for (const [values, answer] of [
        [yes, true],
        [no, false],
      ] as const) {
        for (const value of values) {
          const answers = [
            guard(value),
            is(value, example),
            check(value, example).ok,
            compiled(value),
          ];
          expect(answers, inspect(value, { showProxy: true })).to.deep.equal([
            answer,
            answer,
            answer,
            answer,
          ]);
        }
      }
    });
  }
}

export function issuesOf(value, example) {
  const result = check(value, example);
  return result.ok ? [] : result.issues;
}

export const report = (value, example) => formatIssues(issuesOf(value, example));

export function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

export function withThrowingGetter(key, rest = {}) {
  return Object.defineProperty(rest, key, {
    enumerable: true,
    get() {
      throw new Error("no entry");
    },
  });
}

/** `{ next: { next: ... } }`, `length` objects deep. */
export function chain(length, end: unknown = undefined) {
  let head = end;
  for (let i = 0; i < length; i++) head = { next: head };
  return head;
}
