import { chats } from "../properties/chats.js";
import { entries } from "../properties/entries.js";
import { storage } from "../properties/storage.js";
import { holds } from "../support/seeded.js";

describe("an app through its releases", () => holds({ ...storage, ...entries, ...chats }));
