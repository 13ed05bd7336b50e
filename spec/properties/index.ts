// Each property runs from a fixed seed in the tests, and from fresh ones in `npm run fuzz`.
import { chats } from "./chats.js";
import { deleting } from "./deleting.js";
import { drift } from "./drift.js";
import { gate } from "./gate.js";
import { learning } from "./learning.js";
import { parsers } from "./parsers.js";
import { privacy } from "./privacy.js";
import { oneReading } from "./one-reading.js";
import { readers } from "./readers.js";
import { routing } from "./routing.js";
import { entries } from "./entries.js";
import { snapshots } from "./snapshots.js";
import { storage } from "./storage.js";
import { testing } from "./testing.js";
import { zod } from "./zod.js";

export const PROPERTIES = {
  ...readers,
  ...drift,
  ...gate,
  ...learning,
  ...parsers,
  ...privacy,
  ...routing,
  ...storage,
  ...deleting,
  ...oneReading,
  ...entries,
  ...chats,
  ...snapshots,
  ...testing,
  ...zod,
};
