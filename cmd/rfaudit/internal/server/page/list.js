// The list of files, each with its verdict.
import { byId, count, element } from "./common.js";
import { isUnsaved } from "./decisions.js";

/** @import {Entry} from "./types.js" */

/** @param {Entry} entry */
const stateOf = (entry) => (entry.trouble ? "not-checked" : entry.audit?.report.verdict ?? (entry.started ? "checking" : "waiting"));

/** @param {Entry} entry */
export const isDone = (entry) => Boolean(entry.audit || entry.trouble);

/** A name that no other entry has. @param {string} name @param {Entry[]} entries */
export function freeName(name, entries) {
  let free = name;
  for (let n = 2; entries.some((entry) => entry.name === free); n++) free = `${name} (${n})`;
  return free;
}

/** @param {Entry} entry */
function found({ audit, members }) {
  if (members) return `application of ${count(members.length, "document")}`;
  if (!audit) return "";
  const { report } = audit;
  const findings = ["error", "warning", "note"].map((kind) => [report.findings.filter((f) => f.severity === kind).length, kind]);
  const counts = [[report.rows.length, "row"], [report.sums.length, "sum"], ...findings, [report.unread.length, "unread part"]];
  return report.error || counts.filter(([n]) => n).map(([n, noun]) => count(n, noun)).join(", ");
}

/** @param {Entry} entry @param {Entry[]} entries */
function showEntry(entry, entries) {
  const state = stateOf(entry);
  const { file } = entry;
  const namesakes = entries.some((other) => other !== entry && other.file.name === file.name);
  const telling = [
    namesakes && (file.folder ?? new Date(file.lastModified).toLocaleString()), namesakes && entry.audit?.report.identity?.fcc_id,
    isUnsaved(entry) && "decisions not saved",
  ];
  entry.button.replaceChildren(
    element("span", `badge ${state}`, state.replace("-", " ")), " ", element("b", "", entry.name),
    element("small", "", found(entry)), element("small", "telling", telling.filter(Boolean).join(", ")));
}

/** @param {Entry[]} done */
function tally(done) {
  const counts = ["fail", "review", "incomplete", "unreadable", "no-calculation", "pass", "not-checked"]
    .map((state) => [done.filter((entry) => stateOf(entry) === state).length, state.replace("-", " ")])
    .filter(([n]) => n);
  return `${count(done.length, "file")} checked: ${counts.map((pair) => pair.join(" ")).join(", ")}`;
}

/** @param {Entry[]} entries @param {Entry[]} [changed] */
export function showList(entries, changed = entries) {
  for (const entry of changed) showEntry(entry, entries);
  const done = entries.filter(isDone);
  const finished = done.length === entries.length;
  Object.assign(byId("progress"), { max: entries.length || 1, value: done.length, hidden: finished });
  byId("status").textContent = finished ? tally(done) : `Checked ${done.length} of ${entries.length}`;
  byId("batch").hidden = byId("panes").hidden = !entries.length;
  byId("download-all").hidden = byId("together").hidden = !finished || entries.length < 2 || entries.some(({ members }) => members);
  byId("check").classList.toggle("working", entries.length > 0);
}
