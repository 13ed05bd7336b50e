import type { Issue } from "../../core/issue.js";
import { preview } from "../../core/preview.js";
import { requireOptions } from "../../support/options.js";
import { checkShape } from "../../verify/check.js";
import { listIssues } from "../../verify/issues.js";
import { adviceOn } from "./advice.js";
import type { Equals } from "./fixed-parts.js";
import { type LookLikeOptions, shapeOfFixture } from "./fixture.js";

interface Verdict {
  readonly pass: boolean;
  readonly issues: readonly Issue[];
  /** What to say if this is not the outcome that the test wanted. */
  readonly message: () => string;
}

/** What the chai plugin and the Jest and Vitest matcher share. */
export function verdictOn(
  value: unknown,
  fixture: unknown,
  options: LookLikeOptions = {},
  equals?: Equals,
): Verdict {
  requireOptions(options, ["items", "strict"], "lookLike");
  const shape = shapeOfFixture(fixture, options, equals);
  const result = checkShape(shape, value);
  if (result.ok)
    return {
      pass: true,
      issues: [],
      message: () => `expected ${preview(value)} not to look like the example`,
    };
  const { issues } = result;
  const message = (): string => {
    const advice = adviceOn(shape, value, issues);
    const list = listIssues("expected the value to look like the example", issues);
    return advice.length > 0
      ? [`${list}\nIf that is meant, change the fixture:`, ...advice].join("\n  ")
      : list;
  };
  return { pass: false, issues, message };
}
