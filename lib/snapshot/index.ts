export { assertShape } from "./assert-shape.js";
export { matchShape, matchShape as default } from "./chai.js";
export type { ShapeOptions } from "./judge.js";
export { matchers, toMatchShape } from "./matchers.js";
