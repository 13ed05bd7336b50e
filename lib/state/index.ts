export type { State } from "./cell.js";
export { type Intersection, intersectStates } from "./intersect.js";
export { type Match, match } from "./match.js";
export { legalReducer } from "./reducer.js";
export type { Transitions } from "./rules.js";
export { stateOf, type StateOptions } from "./state-of.js";

// So that the compiler finds a name for each result: see types.ts.
export type {} from "../types.js";
