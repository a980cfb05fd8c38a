// The list of files, their audits, and the report of the one that is open.
import { ask, attempt, byId, element, hold, latestOnly, offerChoice, offerDownloads, readingOptions, showReport, showWaiting } from "./common.js";

/**
 * @typedef {{file: string, verdict: string, error?: string, format?: string,
 *   rows: object[], sums: object[], findings: {severity: string}[], unread: object[]}} Report
 * @typedef {{file: File, held?: import("./common.js").Held, options: FormData, started: boolean,
 *   report?: Report, button: HTMLButtonElement}} Entry
 */

/** @type {Entry[]} */
let entries = [];
/** @type {Entry | undefined} */
let open;

const auditsAtOnce = 3;
const nextList = latestOnly();
const nextView = latestOnly();
let listSignal = nextList();

/** @param {File[]} files */
export function addFiles(files) {
  const options = readingOptions();
  const added = files.map((file) => {
    const entry = { file, options, started: false, button: element("button", "") };
    entry.button.addEventListener("click", () => show(entry, { reveal: true }));
    byId("list").append(element("li", "", entry.button));
    showEntry(entry);
    return entry;
  });
  entries.push(...added);
  advance();
  show(added[0]);
  byId("list").scrollTop += added[0].button.getBoundingClientRect().top - byId("list").getBoundingClientRect().top;
}

/** The file whose report is open, and the password that it was read with. */
export const openFile = () => ({ held: open.held, password: open.options.get("password") });

function advance() {
  let running = entries.filter((entry) => entry.started && !entry.report).length;
  for (const entry of entries) {
    if (!entry.started && running++ < auditsAtOnce) audit(entry, listSignal);
  }
  const done = entries.filter((entry) => entry.report);
  const finished = done.length === entries.length;
  Object.assign(byId("progress"), { max: entries.length || 1, value: done.length, hidden: finished });
  byId("status").textContent = finished ? tally(done) : `Checked ${done.length} of ${entries.length}`;
  byId("batch").hidden = !entries.length;
  byId("download-all").hidden = !finished || entries.length < 2;
  byId("check-drop").classList.toggle("compact", entries.length > 0);
}

/** @param {Entry} entry @param {AbortSignal} signal */
async function audit(entry, signal) {
  entry.started = true;
  showEntry(entry);
  const name = entry.file.name;
  try {
    entry.held ??= await hold(entry.file);
    const body = new FormData();
    for (const [field, value] of entry.options) body.append(field, value);
    body.append("file", entry.held.content, name);
    const answer = await (await ask("/api/check", { method: "POST", body, signal })).json();
    entry.report = { ...answer.reports[0], file: name };
  } catch (error) {
    entry.report = { file: name, verdict: "unreadable", error: error.message, rows: [], sums: [], findings: [], unread: [] };
  }
  if (signal.aborted) return;
  showEntry(entry);
  advance();
  if (entry === open) show(entry);
}

/** @param {number} n @param {string} noun */
const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** @param {Entry[]} done */
function tally(done) {
  const counts = ["fail", "review", "incomplete", "unreadable", "no-calculation", "pass"]
    .map((verdict) => [done.filter((entry) => entry.report.verdict === verdict).length, verdict.replace("-", " ")])
    .filter(([n]) => n);
  return `${count(done.length, "file")} checked: ${counts.map((pair) => pair.join(" ")).join(", ")}`;
}

/** @param {Report} report */
function found(report) {
  const findings = ["error", "warning", "note"].map((kind) => [report.findings.filter((f) => f.severity === kind).length, kind]);
  const counts = [[report.rows.length, "row"], [report.sums.length, "sum"], ...findings, [report.unread.length, "unread part"]];
  return report.error ?? counts.filter(([n]) => n).map(([n, noun]) => count(n, noun)).join(", ");
}

/** @param {Entry} entry */
function showEntry({ file, report, started, button }) {
  const state = report?.verdict ?? (started ? "checking" : "waiting");
  button.replaceChildren(
    element("span", `badge ${state}`, state.replace("-", " ")), " ",
    element("b", "", file.name), " ",
    element("span", "soft", report ? found(report) : ""));
}

/** Has the server put finished entries in a format. Only HTML needs the files, for its pictures of pages.
 * @param {Entry[]} chosen @param {string} format @param {AbortSignal} [signal] */
function render(chosen, format, signal) {
  const body = new FormData();
  body.append("reports", JSON.stringify(chosen.map((entry) => entry.report)));
  for (const { report, held, options } of chosen) {
    const pictured = format === "html" && held && report.findings.length + report.unread.length > 0;
    body.append("file", pictured ? held.content : new Blob(), "file");
    body.append("password", options.get("password"));
  }
  return ask(`/page/render?format=${format}`, { method: "POST", body, signal });
}

/** @param {Entry | undefined} entry @param {{reveal?: boolean}} [how] */
function show(entry, { reveal = false } = {}) {
  const signal = nextView();
  open?.button.removeAttribute("aria-current");
  open = entry;
  open?.button.setAttribute("aria-current", "true");
  showLetterBox(false);
  byId("report-tools").hidden = byId("again").disabled = !entry?.report;
  byId("to-compare").disabled = !entry?.held;
  byId("report").replaceChildren();
  attempt("check-problem", async () => {
    if (!entry) return;
    showWaiting(byId("report"), entry.report ? "Preparing the report…" : `Reading ${entry.file.name}…`);
    if (!entry.report) return;
    try {
      showReport(byId("report"), await (await render([entry], "html", signal)).text());
    } finally {
      if (!signal.aborted) byId("report").querySelector(".waiting")?.remove();
    }
    if (/password/i.test(entry.report.error ?? "")) byId("options").open = true;
    if (reveal) byId("report-tools").scrollIntoView({ block: "nearest" });
  });
}

/** @param {boolean} shown */
function showLetterBox(shown) {
  byId("letter-box").hidden = !shown;
  byId("show-letter").setAttribute("aria-expanded", String(shown));
  byId("copied").textContent = "";
}

offerChoice(byId("check-drop"), addFiles);
offerDownloads("download", "check-problem", async (format) => (
  { about: open.file.name, kind: "audit", content: await (await render([open], format)).blob() }));
offerDownloads("download-all", "check-problem", async (format) => (
  { about: "exhibits", kind: "audit", content: await (await render(entries, format)).blob() }));

byId("clear").addEventListener("click", () => {
  listSignal = nextList();
  entries = [];
  byId("list").replaceChildren();
  show(undefined);
  advance();
  byId("choose").focus();
});

byId("options-form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (!open?.report) return;
  Object.assign(open, { options: readingOptions(), started: false, report: undefined });
  showEntry(open);
  advance();
  show(open);
  open.button.focus();
});

byId("show-letter").addEventListener("click", () => attempt("check-problem", async () => {
  if (!byId("letter-box").hidden) return showLetterBox(false);
  const entry = open;
  const letter = await (await render([entry], "letter")).text();
  if (entry !== open) return;
  byId("letter").value = letter;
  showLetterBox(true);
}));

byId("copy-letter").addEventListener("click", async () => {
  byId("letter").select();
  try {
    await navigator.clipboard.writeText(byId("letter").value);
    byId("copied").textContent = "Copied.";
  } catch {
    byId("letter").focus();
    byId("copied").textContent = "The letter is selected: press Ctrl+C.";
  }
});
