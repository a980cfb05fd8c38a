// The Check tab: it audits the files, shows the one that is open, and carries out the reviewer's decisions.
import { Refusal, ask, attempt, button, byId, count, element, latestOnly, offerChoice, offerDownloads, showWaiting } from "./common.js";
import { adopt, isUnsaved, keptFor, noDecisions, remember, saveDecisions } from "./decisions.js";
import { clearDesk, showDesk } from "./desk.js";
import { closeInspector } from "./inspector.js";
import { offerLetter } from "./letter.js";
import { freeName, isDone, showList } from "./list.js";
import { audit, decisionsIn, download, forget } from "./server.js";

/** @import {Correction, Decisions, Entry} from "./types.js" */

/** @type {Entry[]} */
let entries = [];
/** @type {Entry | undefined} */
let open;

const auditsAtOnce = 3;
const nextList = latestOnly();
const nextView = latestOnly();
let listSignal = nextList();

/** @param {File[]} files @returns {Entry[]} */
export function addFiles(files) {
  const added = files.map((file) => {
    /** @type {Entry} */
    const entry = {
      file, name: freeName(file.name, entries), password: "", started: false, button: button("", () => show(entry)),
      decisions: noDecisions(), saved: JSON.stringify(noDecisions()), earlier: [], undone: [],
    };
    entries.push(entry);
    byId("list").append(element("li", "", entry.button));
    return entry;
  });
  showList(entries);
  advance();
  show(added[0]);
  added[0].button.scrollIntoView({ block: "nearest" });
  return added;
}

/** The file whose report is open, and the password that it was read with. */
export const openFile = () => ({ held: open.held, password: open.password });

function advance() {
  let running = entries.filter((entry) => entry.started && !isDone(entry)).length;
  for (const entry of entries) {
    if (!entry.started && running++ < auditsAtOnce) checkInTurn(entry, listSignal);
  }
}

/** @param {Entry} entry @param {AbortSignal} signal */
async function checkInTurn(entry, signal) {
  entry.started = true;
  showList(entries, [entry]);
  try {
    entry.audit = await audit(entry, { signal });
  } catch (error) {
    entry.trouble = error.message;
  }
  if (signal.aborted) return forget(entry);
  showList(entries, [entry]);
  advance();
  if (entry === open) show(entry);
}

function retry() {
  for (const entry of entries.filter((other) => other.trouble)) Object.assign(entry, { started: false, trouble: undefined });
  showList(entries);
  advance();
  show(open);
}

/** @param {Entry | undefined} entry */
function show(entry) {
  const signal = nextView();
  open?.button.removeAttribute("aria-current");
  open = entry;
  open?.button.setAttribute("aria-current", "true");
  clearDesk();
  letter.show(undefined);
  byId("check-notice").replaceChildren();
  byId("report-tools").hidden = true;
  attempt("check-problem", async () => {
    if (!entry || entry !== open) return;
    if (entry.trouble) {
      byId("check-problem").append(`${entry.name} was not checked. ${entry.trouble} `, button("Try again", retry));
      return;
    }
    showWaiting(byId("report"), entry.audit ? "Preparing the report…" : `Reading ${entry.name}…`);
    if (!entry.audit) return;
    try {
      await reaudit(entry, entry.decisions, signal);
    } finally {
      if (!signal.aborted) byId("report").querySelector(".waiting")?.remove();
    }
    offerKept(entry);
  });
}

/** Audits with these decisions. If that fails, the entry and its report stay as they were.
 * @param {Entry} entry @param {Decisions} decisions @param {AbortSignal} [signal] @param {() => void} [onSuccess] */
async function reaudit(entry, decisions, signal = nextView(), onSuccess) {
  const answer = await audit(entry, { decisions, shown: true, signal });
  onSuccess?.();
  if (decisions !== entry.decisions && onSuccess) adopt(entry, decisions);
  entry.audit = { report: answer.report, decisions: answer.decisions, letter: answer.letter };
  showDesk(entry, answer, { correct: (correction) => correct(entry, correction), unlock: (password) => unlock(entry, password) });
  letter.show(entry);
  showTools();
}

/** @param {Entry} entry @param {Decisions} decisions */
const decide = (entry, decisions) => reaudit(entry, decisions, undefined, () => remember(entry));

/** @param {Entry} entry @param {Correction} correction */
async function correct(entry, correction) {
  const before = entry.audit.report.verdict;
  const kept = entry.decisions.corrections.filter((earlier) => !(correction.assume && earlier.assume));
  await decide(entry, { ...entry.decisions, corrections: [...kept, correction] });
  const after = entry.audit.report.verdict;
  byId("check-notice").textContent = `Checked again: ${after === before ? `still ${after}` : `${before} has become ${after}`}.`.replaceAll("-", " ");
}

/** @param {Entry} entry @param {string} password */
async function unlock(entry, password) {
  entry.password = password;
  await reaudit(entry, entry.decisions);
  const { error } = entry.audit.report;
  if (error) throw new Refusal(400, { error, field: "password" });
  offerKept(entry);
}

/** @param {Entry} entry */
function offerKept(entry) {
  const kept = keptFor(entry);
  if (!kept || entry.earlier.length || entry.undone.length || entry.audit.report.error) return;
  const what = [kept.corrections.length && count(kept.corrections.length, "decision"), kept.letter && "edits to the letter"];
  byId("check-notice").replaceChildren(`Earlier you made ${what.filter(Boolean).join(" and ")} on this document. `,
    button("Restore", () => attempt("check-problem", async () => {
      await decide(entry, kept);
      byId("check-notice").replaceChildren();
    })));
}

function showTools() {
  const { report } = open.audit;
  byId("report-tools").hidden = false;
  byId("undo").disabled = !open.earlier.length;
  byId("redo").disabled = !open.undone.length;
  byId("save").disabled = !open.decisions.corrections.length && !open.decisions.letter;
  byId("assume").disabled = Boolean(report.error);
  byId("download").querySelector('[data-format="pdf"]').hidden = report.format !== "pdf";
  showList(entries, [open]);
}

/** Goes one step through the history. @param {"earlier" | "undone"} from @param {"earlier" | "undone"} to */
function step(from, to) {
  const entry = open;
  attempt("check-problem", async () => {
    if (entry !== open || !entry?.[from].length) return;
    await reaudit(entry, entry[from].at(-1), undefined, () => {
      entry[from].pop();
      entry[to].push(entry.decisions);
    });
    closeInspector();
    byId("check-notice").replaceChildren();
  });
}

const letter = offerLetter(showTools);

offerChoice(byId("check-drop"), addFiles);
offerDownloads("download", "check-problem", async (format) => ({ about: open.name, kind: "audit", content: await download([open], format) }));
offerDownloads("download-all", "check-problem", async (format) => {
  if (entries.some((entry) => entry.trouble && entry.held)) throw new Refusal(400, { error: "Some files were not checked. Open one, and try again." });
  return { about: "exhibits", kind: "audit", content: await download(entries.filter((entry) => entry.audit), format) };
});
offerChoice(byId("load"), ([file]) => attempt("check-problem", async () => {
  const entry = open;
  try {
    const [loaded] = await decisionsIn(file, [entry]);
    await decide(entry, { corrections: loaded?.corrections ?? [], letter: loaded?.letter });
  } catch (error) {
    error.message = `${file.name}: ${error.message}`;
    throw error;
  }
  entry.saved = JSON.stringify(entry.decisions);
  byId("check-notice").replaceChildren();
  showTools();
}));

byId("sample").addEventListener("click", () => attempt("check-problem", async () => {
  addFiles([new File([await (await ask("/page/sample")).blob()], "sample-camera.pdf")]);
}));
byId("undo").addEventListener("click", () => step("earlier", "undone"));
byId("redo").addEventListener("click", () => step("undone", "earlier"));
byId("save").addEventListener("click", () => {
  saveDecisions(open);
  showTools();
});
byId("clear").addEventListener("click", () => {
  const unsaved = entries.filter(isUnsaved).length;
  listSignal = nextList();
  entries.forEach(forget);
  entries = [];
  byId("list").replaceChildren();
  show(undefined);
  showList(entries);
  if (unsaved) byId("check-notice").textContent = `Your decisions on ${count(unsaved, "file")} were not saved. Add the same file again to restore them.`;
  byId("choose").focus();
});

document.addEventListener("keydown", (event) => {
  const typing = event.target.matches?.("input, textarea");
  if (typing || byId("check").hidden || !(event.ctrlKey || event.metaKey)) return;
  const key = event.key.toLowerCase();
  if (key === "z" && !event.shiftKey) step("earlier", "undone");
  else if (key === "y" || key === "z") step("undone", "earlier");
});
window.addEventListener("beforeunload", (event) => {
  if (entries.some(isUnsaved)) event.preventDefault();
});
window.addEventListener("pagehide", () => entries.forEach(forget));
