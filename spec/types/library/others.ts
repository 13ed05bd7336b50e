import { compile, toJsonSchema, withJsonSchema } from "looks-like/codegen";
import { intersectStates, legalReducer, match, type State, stateOf } from "looks-like/state";
import { counterexamples, sample, samples } from "looks-like/testing";

export const compiled = <E>(item: E) => compile({ item });
export const schema = <E>(example: E) => [toJsonSchema(example), withJsonSchema(example)] as const;
export const state = <E>(example: E, initial: never) => stateOf(example, initial);
export const common = <A, B>(a: State<A>, b: State<B>, initial: never) =>
  intersectStates({ a, b }, initial);
export const reducer = <E>(example: E, initial: never) => legalReducer(example, () => initial);
export const matching = <T, E>(value: T, example: E) =>
  match(value).when(example, (found) => found);
export const one = <E>(item: E) => sample({ item });
export const many = <E>(example: E) => samples(example, 3);
export const wrong = <E>(example: E) => counterexamples(example);
