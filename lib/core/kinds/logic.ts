import { callUser } from "../escape.js";
import type { Shape } from "../shape.js";
import { synchronous } from "./foreign.js";
import { ABSENT, literalShape, UNKNOWN } from "./leaves.js";

export function allShape(members: readonly Shape[]): Shape {
  if (members.length <= 1) return members[0] ?? UNKNOWN;
  return {
    kind: "all",
    members,
    test(value, depth, run) {
      for (let i = 0; i < members.length; i++)
        if (!members[i].test(value, depth, run)) return false;
      return true;
    },
    expected: (isUnderSecret) =>
      [...new Set(members.map((member) => member.expected(isUnderSecret)))].join(" and "),
    // Later members may count on earlier ones, so they never see a value that one of those refused.
    parts(value, passes) {
      const shape = members.find((member) => !passes(member, value));
      return shape ? [{ shape, value }] : [];
    },
  };
}

export function notShape(of: Shape): Shape {
  return {
    kind: "not",
    of,
    test: (value, depth, run) => !of.test(value, depth, run),
    expected: () => `anything but ${of.expected()}`,
    // `maybeNull(isDefined)` takes "anything but undefined".
    expectedOr(nils) {
      if (of.kind !== "literal") return undefined;
      const refused = of.values.filter((value) => !nils.test(value, 0));
      return refused.length > 0 ? `anything but ${literalShape(refused).expected()}` : "anything";
    },
  };
}

/** Anything but `undefined`: under a key, any value, as long as the key is there. */
export const PRESENT: Shape = /* @__PURE__ */ notShape(ABSENT);

export function whereShape(of: Shape, refine: (value: unknown) => unknown): Shape {
  const ask = synchronous(refine);
  const base = (): string => (of.kind === "unknown" ? "a value" : of.expected());
  const shape: Shape = {
    kind: "where",
    of,
    refine,
    test: (value, depth, run) => of.test(value, depth, run) && callUser(ask, value) === true,
    expected: () => `${base()} that passes ${refine.name || "its test"}`,
    parts(value, passes) {
      if (!passes(of, value)) return [{ shape: of, value }];
      const verdict = callUser(ask, value);
      // `(text) => text.trim() || "required"` gives the value itself, which is no message.
      const isMessage =
        typeof verdict === "string" &&
        !(typeof value === "string" && value.trim() === verdict.trim());
      return [
        {
          code: "custom",
          shape,
          value,
          message: isMessage ? verdict : undefined,
        },
      ];
    },
  };
  return shape;
}
