// Two revisions of an exhibit, compared as soon as both are there.
import { Refusal, ask, attempt, byId, hold, latestOnly, offerChoice, offerDownloads, showReport, showWaiting } from "./common.js";

/** @typedef {{held: import("./types.js").Held, password?: string}} Revision */

/** @type {{old?: Revision, new?: Revision}} */
const revisions = {};
const sides = ["old", "new"];
const invitations = Object.fromEntries(sides.map((side) => [side, byId(side).querySelector(".name").textContent]));
const nextComparison = latestOnly();

/** Takes a file that has been checked as the old revision, and waits for the new one. @param {Revision} old */
export function startFrom(old) {
  Object.assign(revisions, { old, new: undefined });
  attempt("compare-problem", compare);
  byId("new").querySelector("button").focus();
}

/** Takes one file for a side, or for the first empty one; or two files, of which the one saved last is the new.
 * @param {File[]} files @param {string} [side] */
export function takeRevisions(files, side = revisions.old ? "new" : "old") {
  attempt("compare-problem", async () => {
    if (files.length > 2) throw new Refusal(400, { error: "A comparison takes two files: the old revision and the new." });
    const filled = files.length === 2 ? sides : [side];
    const byAge = [...files].sort((a, b) => a.lastModified - b.lastModified);
    for (const [i, file] of byAge.entries()) revisions[filled[i]] = { held: await hold(file) };
    await compare();
  });
}

/** @param {string} format @param {AbortSignal} [signal] */
function request(format, signal) {
  const body = new FormData();
  for (const { held, password } of sides.map((side) => revisions[side])) {
    body.append("file", held.content, held.name);
    body.append("password", byId("compare-password").value || password || "");
  }
  return ask(`/page/diff?format=${format}`, { method: "POST", body, signal });
}

async function compare() {
  const signal = nextComparison();
  const ready = Boolean(revisions.old && revisions.new);
  for (const side of sides) {
    byId(side).querySelector(".name").textContent = revisions[side]?.held.name ?? invitations[side];
    byId(side).classList.toggle("compact", ready);
  }
  byId("compare-tools").hidden = !ready;
  byId("comparison").replaceChildren();
  if (!ready) return;
  showWaiting(byId("comparison"), "Comparing…");
  try {
    showReport(byId("comparison"), await (await request("html", signal)).text());
  } catch (error) {
    if (/password/i.test(error.message)) byId("compare-lock").hidden = false;
    throw error;
  } finally {
    if (!signal.aborted) byId("comparison").querySelector(".waiting")?.remove();
  }
}

for (const side of sides) offerChoice(byId(side), (files) => takeRevisions(files, side));
offerDownloads("download-diff", "compare-problem", async (format) => (
  { about: revisions.new.held.name, kind: "changes", content: await (await request(format)).blob() }));
byId("compare-lock").addEventListener("submit", (event) => {
  event.preventDefault();
  attempt("compare-problem", compare);
});
byId("swap").addEventListener("click", () => {
  [revisions.old, revisions.new] = [revisions.new, revisions.old];
  attempt("compare-problem", compare);
});
