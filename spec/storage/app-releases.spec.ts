import { chats } from "../properties/chats.js";
import { deleting } from "../properties/deleting.js";
import { entries } from "../properties/entries.js";
import { oneReading } from "../properties/one-reading.js";
import { storage } from "../properties/storage.js";
import { holds } from "../support/seeded.js";

describe("an app through its releases", () =>
  holds({ ...storage, ...entries, ...chats, ...deleting }));

describe("one reading", () => holds(oneReading));
