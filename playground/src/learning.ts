// Asks the worker for the types whenever the draft has changed, and says how that went.
import { ask, coalesced, stopped } from "./engine.js";
import { say, showFreshness } from "./panels.js";
import { emit, on, saveIfEdited, state } from "./state.js";

const SLOW_MS = 300;
const STOPPED = "The worker has stopped. Serve the page over HTTP, and load it again.";

/** Counts the changes, so that an answer for an older draft can be dropped. */
let version = 0;

async function learn(): Promise<void> {
  saveIfEdited();
  const asked = version;
  const slow = setTimeout(() => say("input-status", "Learning…"), SLOW_MS);
  const answer = await Promise.race([
    ask("learn", state.draft, state.changes === "pending"),
    stopped,
  ]);
  clearTimeout(slow);
  if (!answer) return say("input-status", STOPPED, "bad");
  if (asked !== version) return;

  const warning = state.whyNotKept ? ` The draft is not kept, as ${state.whyNotKept}.` : "";
  if ("error" in answer) {
    state.learnt = state.changes = undefined;
    say("input-status", answer.error + warning, answer.isEmpty ? "" : "bad");
  } else {
    state.learnt = answer;
    if (state.changes === "pending") state.changes = answer.changes;
    say("input-status", `${answer.summary}.${warning}`);
  }
  showFreshness(state.learnt ? "current" : "stale");
  emit("answered", answer);
}

export function setUpLearning(): void {
  const learnSoon = coalesced(learn);
  on("outdated", (pause) => {
    version++;
    showFreshness("pending");
    learnSoon(pause);
  });
}
