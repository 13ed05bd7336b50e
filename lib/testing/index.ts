export { type Counterexample, counterexamples } from "./counterexamples/counterexamples.js";
export type { LookLikeOptions } from "./matchers/fixture.js";
export { matchers } from "./matchers/matchers.js";
export {
  factory,
  type FactoryOptions,
  type Overrides,
  sample,
  type SampleOptions,
  samples,
  type SamplesOptions,
} from "./samples/sample.js";

// So that the compiler finds a name for each result: see types.ts.
export type {} from "../types.js";
