// Server-sent events, as `curl` saves a streamed reply: each `data:` that is JSON is a value.
import { counted } from "../../support/words.js";
import { parseText } from "../../verify/parse-text.js";
import { failureAt } from "./failure.js";
import { type Item, MAX_VALUE_CHARACTERS, tooLarge } from "./split.js";

/** `[DONE]` does not. */
const STARTS_AS_JSON = /^\s*(?:\{|\[(?![A-Za-z]+\]))/;

/** Whether a text starts with a field of an event, or with a comment. No JSON does. */
export function startsAsEvents(text: string): boolean {
  return /^\s*(?:data|event|id|retry)?:/.test(text);
}

export async function* eventItems(
  texts: AsyncIterable<string> | Iterable<string>,
  file: string,
): AsyncGenerator<Item[]> {
  const { createParser } = await import("eventsource-parser");
  const items: Item[] = [];
  let count = 0;
  const parser = createParser({
    maxBufferSize: MAX_VALUE_CHARACTERS,
    onEvent({ data }) {
      // A log may have lost the blank lines between events, which joins their data.
      const lines = data.split("\n");
      for (const text of lines.length > 1 && parseText(lines[0]).ok ? lines : [data]) {
        const parsed = parseText(text);
        if (parsed.ok) items.push({ value: parsed.value, file, item: count++ });
        else if (STARTS_AS_JSON.test(text))
          throw failureAt(
            { file },
            `the event after ${counted(count, "value")} has broken JSON; is the stream cut short?`,
          );
      }
    },
    onError({ type }) {
      if (type === "max-buffer-size-exceeded") throw tooLarge(file, MAX_VALUE_CHARACTERS);
    },
  });
  for await (const text of texts) {
    parser.feed(text);
    yield items.splice(0);
  }
  // The last event may lack its blank line.
  parser.feed("\n\n");
  if (count === 0)
    throw failureAt({ file }, "it starts as server-sent events do, but no data: line has JSON");
  yield items;
}
