import { accepts } from "../core/guard.js";
import type { Issue } from "../core/issue.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { copyOf } from "../support/copy.js";
import { parseText } from "../verify/check.js";
import { issuesOf } from "../verify/near-miss.js";
import { newDecoder } from "./codec.js";
import { LOST, repair } from "./repair.js";
import { runUpgrades, type Upgrade } from "./upgrade.js";

/** What `read` found. The value is valid whatever the status. */
export interface ReadResult<T> {
  readonly status: "ok" | "missing" | "upgraded" | "repaired" | "invalid" | "unavailable";
  readonly value: T;
  readonly issues: readonly Issue[];
}

/** What a stored value should be. */
export interface Contract {
  readonly shape: Shape;
  readonly initial: unknown;
  readonly upgrades: readonly Upgrade[];
}

export interface Reading extends ReadResult<unknown> {
  /** The parsed text, and the shapes that account for its keys. */
  readonly json?: unknown;
  readonly shapes: readonly Shape[];
}

/** An error, from the storage or the app's own code, as an issue. */
export function issueFrom(code: Issue["code"], expected: string, error: unknown): Issue {
  const { message } = Object(error) as Partial<Error>;
  const received = typeof message === "string" ? message : preview(error);
  return {
    code,
    path: [],
    expected,
    received,
    message: `expected ${expected}, got an error: ${received}`,
  };
}

export function initialReading(
  contract: Contract,
  status: Reading["status"],
  issues: readonly Issue[],
): Reading {
  return { status, value: copyOf(contract.initial), issues, shapes: [] };
}

/** Makes a valid value of any text. Never throws. */
export function interpret(contract: Contract, text: string | null): Reading {
  if (text === null) return initialReading(contract, "missing", []);
  const parsed = parseText(text);
  if (!parsed.ok) return initialReading(contract, "invalid", parsed.issues);
  try {
    return interpretJson(contract, parsed.value);
  } catch (error) {
    // An upgrade or a predicate threw, or the data is deeper than the stack.
    return initialReading(contract, "invalid", [
      issueFrom("custom", "data that can be upgraded and checked", error),
    ]);
  }
}

function interpretJson(contract: Contract, json: unknown): Reading {
  const { shape, initial, upgrades } = contract;
  const decode = newDecoder();
  const decoded = decode(shape, json);
  if (accepts(shape, decoded))
    return { status: "ok", value: decoded, issues: [], json, shapes: [shape] };

  const upgraded = runUpgrades(shape, upgrades, json, decode);
  const known = { json, shapes: [shape, ...upgraded.shapes] };
  const value = decode(shape, upgraded.value);
  if (accepts(shape, value)) return { status: "upgraded", value, issues: [], ...known };

  const issues = issuesOf(shape, value);
  const repaired = repair(shape, upgraded.value, copyOf(initial), decode);
  return repaired === LOST
    ? initialReading(contract, "invalid", issues)
    : { status: "repaired", value: repaired, issues, ...known };
}
