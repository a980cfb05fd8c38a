// What the three tools share. Text from a filing enters the page only as text nodes, or as HTML that the server escaped.

/** @import {Held, Place} from "./types.js" */

/** @param {string} id */
export const byId = (id) => document.getElementById(id);

/** @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {...(Node|string)} children @returns {HTMLElementTagNameMap[Tag]} */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {string} words @param {() => void} act @param {string} [className] @returns {HTMLButtonElement} */
export function button(words, act, className = "") {
  const made = Object.assign(element("button", className, words), { type: "button" });
  made.addEventListener("click", act);
  return made;
}

/** @param {number} n @param {string} noun */
export const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** Words a place as the reports do. @param {Place} at */
export function placeWords(at) {
  const within = at.cell ? `cell ${at.cell}` : at.table && at.row ? `table ${at.table}, row ${at.row}` : at.line && `line ${at.line}`;
  return [at.sheet && `sheet ${at.sheet}`, at.page && `page ${at.page}`, within].filter(Boolean).join(", ");
}

/** The same for all places on one line or table row. @param {Place} at */
export const lineOf = (at) => [at.page, at.sheet, at.table, at.row, at.cell?.replace(/\D/g, "") ?? (!at.row && at.line)].join("|");

/** A request that the server would not answer. */
export class Refusal extends Error {
  /** @param {number} status @param {{error: string, fields?: Record<string, string>}} answer */
  constructor(status, answer) {
    super(answer.error);
    this.status = status;
    /** What is wrong with each typed value, by the name of its field. */
    this.fields = answer.fields ?? {};
  }
}

/** Fetches from the server; a refusal becomes an error in the server's words.
 * @param {string} path @param {RequestInit} [request] @returns {Promise<Response>} */
export async function ask(path, request) {
  let response;
  try {
    response = await fetch(path, request);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error("rfaudit does not answer. If its window was closed, start it again; nothing on this page is lost.");
  }
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({ error: response.statusText }));
  throw new Refusal(response.status, refusal);
}

/** Runs a task. Its failure shows in the element with that ID, with a way to try again where that may help.
 * @param {string} problemId @param {() => Promise<void>} task */
export async function attempt(problemId, task) {
  byId(problemId).replaceChildren();
  try {
    await task();
  } catch (error) {
    if (error.name === "AbortError") return;
    byId(problemId).textContent = error.message;
    if (!(error instanceof Refusal) || error.status >= 500) byId(problemId).append(" ", button("Try again", () => attempt(problemId, task)));
  }
}

/** Makes a source of signals of which each aborts the one before, so that a late answer cannot replace a newer one.
 * @returns {() => AbortSignal} */
export function latestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

const largestMegabytes = 200;

/** Copies a file, since the browser refuses to read one again once it has been saved over.
 * @param {File} file @returns {Promise<Held>} */
export async function hold(file) {
  if (file.size > largestMegabytes * 2 ** 20) throw new Error(`${file.name} is over the limit of ${largestMegabytes} MB`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be opened; it may be locked by another program`);
  });
  return { name: file.name, content: new Blob([bytes]) };
}

/** Shows a report that the server rendered. Its stylesheet is the page's own.
 * @param {HTMLElement} target @param {string} html */
export function showReport(target, html) {
  const body = html.slice(html.indexOf("<main>"));
  target.replaceChildren(new DOMParser().parseFromString(body, "text/html").querySelector("article"));
}

/** @param {HTMLElement} target @param {string} words */
export function showWaiting(target, words) {
  const waiting = element("p", "waiting", element("progress", ""), " ", words);
  waiting.setAttribute("role", "status");
  target.replaceChildren(waiting);
}

/** @param {Blob} content @param {string} about The name of the file that it is about. @param {string} ending */
export function save(content, about, ending) {
  const link = document.createElement("a");
  link.download = `${about.replace(/\.[a-z]*( \(\d+\))?$/i, "$1")}-${ending}`;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Makes the buttons of a group save what make gives for their format, under the name of the file that it is about.
 * @param {string} groupId @param {string} problemId
 * @param {(format: string) => Promise<{about: string, kind: string, content: Blob}>} make */
export function offerDownloads(groupId, problemId, make) {
  for (const offer of byId(groupId).querySelectorAll("button[data-format]")) {
    offer.addEventListener("click", async () => {
      if (offer.ariaBusy === "true") return;
      offer.ariaBusy = "true";
      await attempt(problemId, async () => {
        const format = offer.dataset.format;
        const { about, kind, content } = await make(format);
        save(content, about, format === "letter" ? "letter.txt" : format === "pdf" ? "marked.pdf" : `${kind}.${format}`);
      });
      offer.ariaBusy = "false";
    });
  }
}

/** Gives take the files that are chosen in a drop zone, by its button and its file input.
 * @param {HTMLElement} zone @param {(files: File[]) => void} take */
export function offerChoice(zone, take) {
  const input = zone.querySelector("input");
  zone.querySelector("button").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    const files = [...input.files];
    // So that choosing the same file again, once revised, counts as a change.
    input.value = "";
    if (files.length) take(files);
  });
}

/** The files of a drop, with those in its folders at any depth. @param {DataTransfer} transfer @returns {Promise<File[]>} */
export async function droppedFiles(transfer) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry) : item.getAsFile();
  });
  return (await Promise.all(found)).flat();
}

/** @param {FileSystemDirectoryEntry} folder @param {FileSystemFileEntry} entry @returns {Promise<File & {folder: string}>} */
async function fileIn(folder, entry) {
  return Object.assign(await new Promise((done, fail) => entry.file(done, fail)), { folder: folder.fullPath.slice(1) });
}

/** @param {FileSystemDirectoryEntry} folder @returns {Promise<File[]>} */
async function filesIn(folder) {
  const reader = folder.createReader();
  const entries = [];
  for (let batch; (batch = await new Promise((done, fail) => reader.readEntries(done, fail))).length; ) entries.push(...batch);
  const hiddenOrLock = /^(\.|~\$|Thumbs\.db$|desktop\.ini$)/i;
  const found = entries
    .filter((entry) => !hiddenOrLock.test(entry.name))
    .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
    .map((entry) => (entry.isDirectory ? filesIn(entry) : fileIn(folder, entry)));
  return (await Promise.all(found)).flat();
}
