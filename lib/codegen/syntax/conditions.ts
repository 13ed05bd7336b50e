// Boolean expressions. They are trees until a statement prints them, so that to negate or to join
// them is never work on text.
import { type Code, fits, join, js } from "./code.js";

export type Condition = Readonly<
  | { kind: "call"; code: Code }
  | { kind: "comparison"; left: Code; operator: Operator; right: Code }
  | { kind: "not"; of: Condition }
  | Junction
>;

type Operator = "===" | "!==" | "<=" | ">=" | "in";

interface Junction {
  readonly kind: "junction";
  readonly operator: "&&" | "||";
  readonly terms: readonly Condition[];
}

/** `code` is a call, or anything else that binds more tightly than `!`. */
export function call(code: Code): Condition {
  return { kind: "call", code };
}

export function compare(left: Code, operator: Operator, right: Code): Condition {
  return { kind: "comparison", left, operator, right };
}

export function negate(condition: Condition): Condition {
  if (condition.kind === "not") return condition.of;
  // `a <= b` has no opposite of this form: NaN fails both.
  if (condition.kind === "comparison" && condition.operator === "===")
    return { ...condition, operator: "!==" };
  if (condition.kind === "comparison" && condition.operator === "!==")
    return { ...condition, operator: "===" };
  return { kind: "not", of: condition };
}

export function every(conditions: readonly Condition[]): Condition {
  return junction("&&", conditions);
}

export function some(conditions: readonly Condition[]): Condition {
  return junction("||", conditions);
}

function junction(operator: Junction["operator"], conditions: readonly Condition[]): Condition {
  if (conditions.length <= 1) return conditions.at(0) ?? call(js`${operator === "&&"}`);
  const terms = conditions.flatMap((term) =>
    term.kind === "junction" && term.operator === operator ? term.terms : term,
  );
  return { kind: "junction", operator, terms };
}

/** A condition as an expression that, with `margin` columns around it, fits the line or is broken. */
export function expression(condition: Condition, margin: number): Code {
  switch (condition.kind) {
    case "call":
      return condition.code;
    case "comparison":
      return join([condition.left, condition.right], ` ${condition.operator} `);
    case "not":
      return condition.of.kind === "call"
        ? js`!${condition.of.code}`
        : js`!${bracketed(condition.of, margin + 3)}`;
    case "junction":
      return layOut(condition, margin).code;
  }
}

function bracketed(condition: Condition, margin: number): Code {
  if (condition.kind !== "junction") return js`(${expression(condition, margin)})`;
  const { code, isBroken } = layOut(condition, margin);
  return isBroken ? code : js`(${code})`;
}

/** On one line, or else in brackets with one term to a line. */
function layOut({ operator, terms }: Junction, margin: number): { code: Code; isBroken: boolean } {
  const printed = terms.map((term) =>
    term.kind === "junction" ? bracketed(term, 11) : expression(term, 11),
  );
  const line = join(printed, ` ${operator} `);
  if (fits(line, margin)) return { code: line, isBroken: false };
  return { code: js`(\n  ${join(printed, ` ${operator}\n`)}\n)`, isBroken: true };
}

/** A statement that returns whether all the conditions hold. */
export function returning(conditions: readonly Condition[], indent = 0): Code {
  return js`return ${expression(every(conditions), 12 + indent)};`;
}

/** A statement that returns `false` if the condition holds. */
export function refusing(condition: Condition): Code {
  const test = bracketed(condition, 25);
  return fits(test, 23) ? js`if ${test} return false;` : js`if ${test} {\n  return false;\n}`;
}

/** A statement that returns `false` unless all the conditions hold. */
export function requiring(conditions: readonly Condition[]): Code {
  return refusing(negate(every(conditions)));
}
