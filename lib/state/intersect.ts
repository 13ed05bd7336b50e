import { isPlain } from "../core/objects.js";
import { requireArgument } from "../support/arguments.js";
import { type Cell, newCell, RULES, type State } from "./cell.js";
import { type Rule, violation } from "./rules.js";

/** Any state, whatever it holds. */
interface Member {
  readonly get: () => unknown;
  readonly subscribe: (listener: (value: unknown) => void) => () => void;
}

/** What every member can hold. */
type Common<Members extends Record<string, Member>> = {
  [Name in keyof Members]: (value: ReturnType<Members[Name]["get"]>) => void;
}[keyof Members] extends (value: infer T) => void
  ? T
  : never;

/** A state that allows only what all its members allow. */
export interface Intersection<T, Name extends PropertyKey = string> extends State<T> {
  /**
   * Puts another state in a member's place. If the value is then illegal, it becomes the new
   * member's value, or else the initial one; if neither is legal, this throws and changes nothing.
   */
  readonly swap: (name: Name, state: Member) => void;
  /** Stops following the members, so that they no longer keep this state alive. */
  readonly dispose: () => void;
}

/**
 * A state that allows only what all its members allow, and follows a member that changes to such a
 * value. It never sets a member.
 *
 * @example
 * const route = intersectStates({ subscription, friends }, "/home");
 */
export function intersectStates<Members extends Record<string, Member>>(
  members: Members,
  initial: NoInfer<Common<Members>>,
): Intersection<Common<Members>, keyof Members> {
  type T = Common<Members>;
  requireArgument(isPlain(members), "intersectStates", "an object of states", members);
  let rulesByName = new Map(
    Object.entries(members).map(([name, member]) => [name, rulesOf(name, member)]),
  );
  const rules = (): Rule[] => [...rulesByName.values()].flat();
  const { state, move } = newCell<T>(rules, initial);

  const follow = (member: Member): (() => void) =>
    member.subscribe((value) => {
      if (!violation(rules(), value, { value: state.get() })) move(value as T);
    });
  const subscriptions = new Map(
    Object.entries(members).map(([name, member]) => [name, follow(member)]),
  );

  return {
    ...state,
    swap(key, member) {
      const name = String(key);
      requireArgument(
        rulesByName.has(name),
        "swap",
        `the name of a member (${[...rulesByName.keys()].join(", ")})`,
        key,
      );
      const swapped = new Map(rulesByName).set(name, rulesOf(name, member));
      const candidates = [state.get(), member.get(), initial];
      const errors = candidates.map((value) => violation([...swapped.values()].flat(), value));
      const firstLegal = errors.indexOf(undefined);
      if (firstLegal < 0) throw errors[0];
      rulesByName = swapped;
      subscriptions.get(name)?.();
      subscriptions.set(name, follow(member));
      move(candidates[firstLegal] as T);
    },
    dispose: () => subscriptions.forEach((stop) => stop()),
  };
}

/** A member that is an intersection brings the rules that it has now: its later swaps do not count. */
function rulesOf(name: string, member: Member): Rule[] {
  const rules = (member as Partial<Cell<unknown>["state"]> | undefined)?.[RULES];
  requireArgument(
    rules !== undefined,
    "intersectStates",
    `a state from stateOf as ${name}`,
    member,
  );
  return rules().map((rule) => ({ ...rule, member: name }));
}
