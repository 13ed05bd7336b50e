// Boolean expressions that know their form, so that brackets and line breaks go only where they must.
import { type Code, fits, join, js } from "./code.js";

export interface Condition {
  readonly code: Code;
  /** The operator at the top of `code`, and what it joins. */
  readonly operator?: "&&" | "||";
  readonly terms?: readonly Code[];
  /** A better way to say "not" than with `!`. */
  readonly opposite?: Code;
}

export function comparison(left: Code, right: Code): Condition {
  return { code: js`${left} === ${right}`, opposite: js`${left} !== ${right}` };
}

function bracketed({ code, operator }: Condition): Code {
  return operator ? js`(${code})` : code;
}

export function negated(condition: Condition): Code {
  return condition.opposite ?? js`!${bracketed(condition)}`;
}

export function combined(operator: "&&" | "||", conditions: readonly Condition[]): Condition {
  if (conditions.length <= 1) return conditions[0] ?? { code: js`${operator === "&&"}` };
  const terms = conditions.flatMap((term) =>
    term.operator === operator && term.terms ? term.terms : stacked(term),
  );
  return { code: join(terms, ` ${operator} `), operator, terms };
}

/** A term in brackets, on several lines if it is long. */
function stacked(condition: Condition): Code {
  const { operator, terms } = condition;
  if (!operator || !terms || fits(condition.code, 11)) return bracketed(condition);
  return js`(${terms[0]} ${operator === "&&" ? js`&&` : js`||`}\n  ${join(terms.slice(1), ` ${operator}\n`)})`;
}

function broken({ code, operator, terms }: Condition, margin: number): Code | undefined {
  return operator && terms && !fits(code, margin)
    ? js`(\n  ${join(terms, ` ${operator}\n`)}\n)`
    : undefined;
}

/** A statement that returns whether all the conditions hold. */
export function returning(conditions: readonly Condition[], indent = 0): Code {
  const all = combined("&&", conditions);
  return js`return ${broken(all, 12 + indent) ?? all.code};`;
}

/** A statement that returns `false` if the condition holds. */
export function refusing(condition: Condition): Code {
  const long = broken(condition, 25);
  return long ? js`if ${long} {\n  return false;\n}` : js`if (${condition.code}) return false;`;
}

/** A statement that returns `false` unless all the conditions hold. */
export function requiring(conditions: readonly Condition[]): Code {
  const all = combined("&&", conditions);
  const long = broken(all, 28);
  return long ? js`if (!${long}) {\n  return false;\n}` : refusing({ code: negated(all) });
}
