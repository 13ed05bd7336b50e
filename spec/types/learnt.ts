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
