export { type Counterexample, counterexamples } from "./counterexamples.js";
export type { LookLikeOptions } from "./items.js";
export { matchers } from "./matchers.js";
export {
  type Overrides,
  sample,
  type SampleOptions,
  samples,
  type SamplesOptions,
} from "./sample.js";

// So that the compiler finds a name for each result: see types.ts.
export type {} from "../types.js";
