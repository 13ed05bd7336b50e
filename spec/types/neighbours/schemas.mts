import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type } from "arktype";
import { expectTypeOf } from "expect-type";
import { type Infer, inRange, looksLike, record } from "looks-like";
import { legalReducer } from "looks-like/state";
import { legacy_createStore as createStore } from "redux";
import * as v from "valibot";
import { z } from "zod";

// A guard transforms nothing, so it narrows to what a schema takes in.
export const mixed = looksLike({
  z: z.string().transform(Number),
  v: v.array(v.number()),
  a: type("boolean"),
});
expectTypeOf<Infer<typeof mixed>>().toEqualTypeOf<{ z: string; v: number[]; a: boolean }>();
looksLike<{ id: string }>({ id: z.string() });
// @ts-expect-error: a wrong type
looksLike<{ id: string }>({ id: z.number() });

export const schema: StandardSchemaV1<{ a: number }> = looksLike({ a: 1 });
looksLike({ a: 1 })["~standard"].validate({ a: 2 }, { libraryOptions: {} });

const counter = (state = { n: 0 }, action: { type: string }) =>
  action.type === "up" ? { n: state.n + 1 } : state;
expectTypeOf(createStore(legalReducer({ n: inRange(0, 9) }, counter)).getState()).toEqualTypeOf<{
  n: number;
}>();

// Another library cannot list its keys to the check, so the type does not promise them.
export const words = record(z.enum(["en", "fr"]), "");
expectTypeOf<Infer<typeof words>>().toEqualTypeOf<{ en?: string; fr?: string }>();
