import { expect } from "chai";
import { type Change, diff, fromExamples } from "../../lib/index.js";
import { driftBetween } from "../support/drift.js";
import { entry, har } from "../support/traffic.js";

export const learn = (...examples) => fromExamples(examples);

/** Learnt with no guess, to stand for just these examples. */
export const seen = (...examples) => fromExamples(examples, { guess: false });

/** `widened a.b!?`: the kind and the path, then `!` if it is breaking and `?` if it is unproven. */
export const brief = ({ kind, path, breaking, unproven }: Change) =>
  `${kind} ${path || "."}${breaking ? "!" : ""}${unproven ? "?" : ""}`;

export const messagesOf = (before, after) => diff(before, after).map(({ message }) => message);

type Case = [before: unknown, after: unknown, ...changes: string[]];

/** One test for each title. Each of its cases has all the changes that `diff` lists, in any order. */
export function lists(tests: Record<string, Case[]>) {
  for (const [title, cases] of Object.entries(tests))
    it(title, () =>
      expect(cases.map(([before, after]) => diff(before, after).map(brief).sort())).to.deep.equal(
        cases.map(([, , ...changes]) => changes.sort()),
      ),
    );
}

/** The drift of one route, whose type is `T`. */
export async function ofRoute(olds, news, options = {}) {
  const recorded = (values) => har(values.map((value, i) => entry(`GET /t/${i + 1}`, value)));
  const drift = await driftBetween({ T: "GET /t/:id" }, recorded(olds), recorded(news), options);
  return { ...drift, briefs: drift.changes.map(brief).sort() };
}
