import { fromExamples } from "looks-like";
import { narrows, typeOf } from "./exact.js";

declare const ada: { id: number };
declare const bo: { id: number; nick: string };
narrows(fromExamples([ada, bo])).to<{ id: number; nick?: string | undefined }>(true);
narrows(fromExamples([bo, ada], { guess: "eager" })).to<{ id: number; nick?: string | undefined }>(
  true,
);

declare const data: unknown;
const isComment = fromExamples([{ author: "Ada", replies: [{ author: null, replies: [] }] }]);
if (isComment(data)) {
  typeOf(data.author).is<string | null>(true);
  typeOf(data.replies[0]!.replies[0]!.author).is<string | null>(true);
}
const isThread = fromExamples([{ author: null, replies: [{ author: "Ada", replies: [] }] }]);
if (isThread(data)) typeOf(data.replies[0]!.author).is<string | null>(true);

const isCall = fromExamples([{ input: { city: "Oslo" } }], { hints: { input: "unknown" } });
if (isCall(data)) typeOf(data.input).is<unknown>(true);

const isOrder = fromExamples([{ line: { sku: "a", note: "b" } }, { line: [{ sku: "c" }] }]);
if (isOrder(data) && !Array.isArray(data.line)) typeOf(data.line.note).is<string | undefined>(true);

declare const notes: ({ type: "a"; note: string } | { type: "b"; note: null })[];
const isNote = fromExamples(notes, { hints: { type: "tag" } });
if (isNote(data) && data.type === "a") typeOf(data.note).is<string | null>(true);
