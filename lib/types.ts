// `looks-like/types`: the types that work out what a guard narrows to. Nobody imports them by hand. The
// compiler does, to name the result of a generic function of yours in a declaration file, so each
// keeps its name and its parameters.
export type { Intersection, Merged, Tagged, Tags, WithTag } from "./combiners.js";
export type { ExampleOf } from "./core/example-of.js";
export type { Issue } from "./core/issue.js";
export type {
  AnyFunction,
  DefinedGuard,
  Flat,
  Guard,
  HasAllKeys,
  Infer,
  MayLack,
  OneWay,
  Primitive,
  Schema,
  StandardGuard,
  TypeGuard,
  TypeOf,
  TypeOfObject,
  WithOptionalKeys,
} from "./core/types.js";
export type { Needs, RemedyFor, Sound, RefuseWith } from "./core/sound.js";
export type { Class } from "./core/shape.js";
export type {
  AsMap,
  Field,
  Learnt,
  LearntObject,
  Level,
  Levels,
  NextLevel,
  OptionalKeys,
  ShownKeys,
  ValueOf,
  WaysDown,
} from "./infer/learnt-type.js";
export type { GuardOf, IsGiven, NotGiven } from "./looks-like.js";
export type { Items, RecordOf, Tuple } from "./modifiers/collections.js";
export type { Extended, KeyOf, Loosened, Omitted, Picked } from "./modifiers/derive.js";
export type { HasDefault } from "./modifiers/with-default.js";
export type { DeepReadonly } from "./modifiers/wrappers.js";
export type { KeyChanges } from "./storage/upgrades/upgrade.js";
export type { Made } from "./testing/samples/made.js";
export type { Arguments } from "./verify/functions.js";
