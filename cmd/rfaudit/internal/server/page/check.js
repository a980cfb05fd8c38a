// The Check tab: it audits the files, shows the one that is open, and carries out the reviewer's decisions.
import { isZip, readMembers, requestReview, showReview, unpacked } from "./application.js";
import { Refusal, ask, attempt, button, byId, count, element, latestOnly, offerChoice, offerDownloads, showWaiting } from "./common.js";
import { adopt, hasDecisions, isUnsaved, keptFor, loadDecisions, markSaved, noDecisions, remember, saveDecisions } from "./decisions.js";
import { clearDesk, showDesk } from "./desk.js";
import { closeInspector } from "./inspector.js";
import { offerLetter } from "./letter.js";
import { freeName, isDone, showList } from "./list.js";
import { audit, download, forget } from "./server.js";

/** @import {Correction, Decisions, Entry} from "./types.js" */

/** @type {Entry[]} */
let entries = [];
/** @type {Entry | undefined} */
let open;

const auditsAtOnce = 3;
const nextList = latestOnly();
const nextView = latestOnly();
let listSignal = nextList();

/** @param {File} file @param {Entry[]} others @returns {Entry} */
function newEntry(file, others) {
  const entry = {
    file, name: freeName(file.name, others), password: "", started: false, button: button("", () => show(entry)),
    decisions: noDecisions(), saved: JSON.stringify(noDecisions()), earlier: [], undone: [],
  };
  return entry;
}

/** @param {File[]} files @param {Entry[]} others */
function newEntries(files, others) {
  const all = [...others];
  for (const file of files) all.push(newEntry(file, all));
  return all.slice(others.length);
}

/** Lists those of the entries that are not listed yet, and opens the first. @param {Entry[]} added */
function list(added) {
  for (const entry of added.filter((other) => !entries.includes(other))) {
    entries.push(entry);
    byId("list").append(element("li", "", entry.button));
  }
  showList(entries);
  advance();
  show(added[0]);
  added[0].button.scrollIntoView({ block: "nearest" });
}

/** @param {string} name @param {Entry[]} members */
const listApplication = (name, members) => list([Object.assign(newEntry(new File([], name), entries), { members })]);

/** Checks each file. Those of a folder or a zip file may be one application, so the user is asked. @param {File[]} files */
export function addFiles(files) {
  const packed = files.find((file) => file.folder || isZip(file));
  if (!packed) return list(newEntries(files, entries));
  const name = packed.folder?.split("/")[0] ?? packed.name;
  /** @param {(documents: File[]) => void} take */
  const choose = (take) => () => attempt("check-problem", async () => {
    showWaiting(byId("check-notice"), `Opening ${name}…`);
    const documents = await unpacked(files).finally(() => byId("check-notice").replaceChildren());
    if (!documents.length) throw new Refusal(400, { error: `${name} holds no documents.` });
    take(documents);
    const passedOver = files.filter((file) => !isZip(file) && !documents.includes(file));
    if (passedOver.length) byId("check-notice").textContent = `Passed over ${count(passedOver.length, "other file")}, such as ${passedOver[0].name}.`;
  });
  const together = button("Review as one application", choose((documents) => listApplication(name, newEntries(documents, []))), "primary");
  byId("check-notice").replaceChildren(element("b", "", name), ": are these the documents of one device? ", together, " ",
    button("Check each file alone", choose((documents) => list(newEntries(documents, entries)))));
  together.focus();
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
    if (entry.members) {
      await readMembers(entry, (done) => entry === open && showWaiting(byId("report"), `Read ${done} of ${count(entry.members.length, "document")}…`), signal);
      entry.audit = { report: (await (await requestReview(entry, entry.decisions, "json", signal)).json()).application };
    } else {
      entry.audit = await audit(entry, { signal });
    }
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
  const answer = entry.members ? await (await requestReview(entry, decisions, "", signal)).json() : await audit(entry, { decisions, shown: true, signal });
  onSuccess?.();
  if (decisions !== entry.decisions && onSuccess) adopt(entry, decisions);
  entry.audit = { report: answer.report ?? answer.review, letter: answer.letter };
  const actions = { correct: (/** @type {Correction} */ correction) => correct(entry, correction) };
  if (entry.members) {
    showReview(entry, answer, {
      ...actions, openMember: (member) => list([member]), unlock: (member, password) => unlock(entry, member, password),
      setKind: (member, kind) => attempt("check-problem", () => (
        decideAndTell(entry, { ...entry.decisions, kinds: { ...entry.decisions.kinds, [member.sha256]: kind } }))),
    });
  } else {
    showDesk(entry, answer, { ...actions, unlock: (password) => unlock(entry, entry, password) });
  }
  letter.show(entry);
  showTools();
}

/** @param {Entry} entry @param {Decisions} decisions */
const decide = (entry, decisions) => reaudit(entry, decisions, undefined, () => remember(entry));

/** @param {Entry} entry @param {Correction} correction */
function correct(entry, correction) {
  const kept = entry.decisions.corrections.filter((earlier) => !(correction.assume && earlier.assume));
  return decideAndTell(entry, { ...entry.decisions, corrections: [...kept, correction] });
}

/** @param {Entry} entry @param {Decisions} decisions */
async function decideAndTell(entry, decisions) {
  const before = entry.audit.report.verdict;
  showWaiting(byId("check-notice"), "Checking again…");
  await decide(entry, decisions).finally(() => byId("check-notice").replaceChildren());
  const after = entry.audit.report.verdict;
  byId("check-notice").textContent = `Checked again: ${after === before ? `still ${after}` : `${before} has become ${after}`}.`.replaceAll("-", " ");
}

/** @param {Entry} entry @param {Entry} locked The entry itself, or one of its documents. @param {string} password */
async function unlock(entry, locked, password) {
  locked.password = password;
  await reaudit(entry, entry.decisions);
  const { error } = entry.audit.report.documents?.find(({ file }) => file === locked.name) ?? entry.audit.report;
  if (error) throw new Refusal(400, { error, fields: { password: error } });
  offerKept(entry);
}

/** @param {Entry} entry */
function offerKept(entry) {
  const kept = keptFor(entry);
  if (!kept || entry.earlier.length || entry.undone.length || entry.audit.report.error) return;
  const made = kept.corrections.length + Object.keys(kept.kinds ?? {}).length;
  const what = [made && count(made, "decision"), kept.letter && "edits to the letter"];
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
  byId("save").disabled = !hasDecisions(open);
  byId("assume").disabled = Boolean(report.error || open.members);
  byId("to-compare").disabled = !open.held;
  byId("download").querySelector('[data-format="pdf"]').hidden = report.format !== "pdf";
  showList(entries, entries.filter((entry) => entry === open || entry.members?.includes(open) || open.members?.includes(entry)));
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
offerDownloads("download", "check-problem", async (format) => (open.members
  ? { about: open.name, kind: "review", content: await (await requestReview(open, open.decisions, format)).blob() }
  : { about: open.name, kind: "audit", content: await download([open], format) }));
offerDownloads("download-all", "check-problem", async (format) => {
  if (entries.some((entry) => entry.trouble)) throw new Refusal(400, { error: "Some files were not checked. Open one, and try again." });
  return { about: "exhibits", kind: "audit", content: await download(entries, format) };
});
offerChoice(byId("load"), ([file]) => attempt("check-problem", async () => {
  const entry = open;
  try {
    await decide(entry, await loadDecisions(entry, file));
  } catch (error) {
    error.message = `${file.name}: ${error.message}`;
    throw error;
  }
  markSaved(entry);
  byId("check-notice").replaceChildren();
  showTools();
}));

byId("sample").addEventListener("click", () => attempt("check-problem", async () => {
  addFiles([new File([await (await ask("/page/sample")).blob()], "sample-camera.pdf")]);
}));
byId("together").addEventListener("click", () => listApplication("Application", [...entries]));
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
