// Compiled against the declarations that were emitted for ../library.
import { narrows, typeOf } from "./exact.js";
import { keep } from "./storage.js";
import { get, learn, listOf, orNull, pageOf, partial, replyOf, result } from "./wrappers.js";

narrows(learn([{ id: 1, tags: ["a"] }])).to<{ id: number; tags: string[] }>(true);
narrows(pageOf(1)).to<{ items: number[]; next: string | null; more?: number | undefined }>(true);
narrows(partial({ a: "" })).to<{ a?: string | undefined }>(true);
narrows(result(1)).to<{ kind: "ok"; value: number } | { kind: "error"; why: string }>(true);
typeOf(keep({ dark: true }).get()).is<{ dark: boolean }>(true);
typeOf(get(null, listOf(learn([1])))).is<{ items: number[] }>(true);
narrows(replyOf(learn([1]))).to<{ data: number }>(true);
narrows(orNull(learn([1]))).to<number | null>(true);
