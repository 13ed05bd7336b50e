// This file does not import the main entry point, and its results need names all the same.
import { entry, repair, stored, upgrade } from "looks-like/storage";

export const keep = <T>(initial: T) => stored("key", initial);
export const keepInside = <T>(value: T) => stored("key", { value });
export const keepChecked = <E>(initial: never, guard: E) => stored("key", initial, { guard });
export const mend = <T>(data: unknown, initial: T) => repair(data, initial);
export const item = <E>(example: E) => entry(example);
export const step = <E>(old: E) => upgrade(old, (value) => value);
