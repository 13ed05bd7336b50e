import { preview } from "../../core/preview.js";
import { checkShape } from "../../verify/check.js";
import { listIssues } from "../../verify/issues.js";
import { type Equals, shapeOfFixture } from "./fixture.js";
import { type LookLikeOptions, withItems } from "./items.js";

interface Verdict {
  readonly pass: boolean;
  /** What to say if this is not the outcome that the test wanted. */
  readonly message: string;
}

/** What the chai plugin and the Jest and Vitest matcher share. */
export function verdictOn(
  value: unknown,
  example: unknown,
  { items }: LookLikeOptions = {},
  equals?: Equals,
): Verdict {
  const shape = shapeOfFixture(example, equals);
  const result = checkShape(items ? withItems(shape) : shape, value);
  return result.ok
    ? { pass: true, message: `expected ${preview(value)} not to look like the example` }
    : {
        pass: false,
        message: listIssues("expected the value to look like the example", result.issues),
      };
}
