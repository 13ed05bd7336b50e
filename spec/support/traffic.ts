import { disk } from "../../lib/command/cli/disk.js";
import { discover } from "../../lib/command/project/config/discover.js";
import { Reader } from "../../lib/command/project/sources/reader.js";
import { folderWith } from "./command.js";

/** An entry of a HAR. `call` is such as `GET /users/1`, and may have a whole address. */
export function entry(
  call: string,
  reply: unknown,
  { status = 200, sent, content = {} } = {} as never,
) {
  const [method, address] = call.split(/ (.*)/);
  return {
    request: {
      method,
      url: address.startsWith("/") ? `https://shop.example${address}` : address,
      ...(sent !== undefined && {
        postData: { mimeType: "application/json", text: JSON.stringify(sent) },
      }),
    },
    response: {
      status,
      content: { mimeType: "application/json", text: JSON.stringify(reply), ...content },
    },
  };
}

export const har = (...entries) =>
  JSON.stringify({ log: { version: "1.2", entries: entries.flat() } });

export const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** What `init` finds in some entries. */
export async function discovered(...entries) {
  const reader = new Reader(disk());
  const found = await discover([`${folderWith({ "a.har": har(...entries) })}/a.har`], reader);
  const replies = found.types.filter(({ of, status }) => !of && !status);
  return {
    ...found,
    reader,
    names: Object.fromEntries(replies.map(({ request, name }) => [request, name])),
  };
}
