export { type Counterexample, counterexamples } from "./counterexamples.js";
export { matchers } from "./matchers.js";
export { type Overrides, sample, type SampleOptions } from "./sample.js";
