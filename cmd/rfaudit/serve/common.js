// What the three tools share. Text from a filing enters the page only as text nodes, or as HTML that the server escaped.

/** @typedef {{name: string, content: Blob}} Held A file as it was when it was added. */

/** @param {string} id */
export const byId = (id) => document.getElementById(id);

/** @param {string} tag @param {string} className @param {...(Node|string)} children */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Fetches from the server; a refusal becomes an error in the server's words.
 * @param {string} path @param {RequestInit} [request] @returns {Promise<Response>} */
export async function ask(path, request) {
  let response;
  try {
    response = await fetch(path, request);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error("rfaudit does not answer. If its window was closed, start it again.");
  }
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({ error: response.statusText }));
  throw new Error(refusal.error);
}

/** Runs a task, and shows its failure in the element with that ID.
 * @param {string} problemId @param {() => Promise<void>} task */
export async function attempt(problemId, task) {
  byId(problemId).textContent = "";
  try {
    await task();
  } catch (error) {
    if (error.name !== "AbortError") byId(problemId).textContent = error.message;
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

/** The password and assumptions that are typed in now, as the start of an upload. @returns {FormData} */
export function readingOptions() {
  const form = new FormData();
  for (const [name, value] of new FormData(byId("options-form"))) {
    if (name === "password") form.append(name, value);
    else if (value.trim()) form.append("assume", `${name}=${value.trim()}`);
  }
  return form;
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

/** Makes the buttons of a group save what make gives for their format, under the name of the file that it is about.
 * @param {string} groupId @param {string} problemId
 * @param {(format: string) => Promise<{about: string, kind: string, content: Blob}>} make */
export function offerDownloads(groupId, problemId, make) {
  for (const button of byId(groupId).querySelectorAll("button")) {
    button.addEventListener("click", async () => {
      if (button.ariaBusy === "true") return;
      button.ariaBusy = "true";
      await attempt(problemId, async () => {
        const format = button.dataset.format;
        const { about, kind, content } = await make(format);
        const link = document.createElement("a");
        link.download = `${about.replace(/\.[^.]*$/, "")}-${format === "letter" ? "letter.txt" : `${kind}.${format}`}`;
        link.href = URL.createObjectURL(content);
        link.click();
        setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
      });
      button.ariaBusy = "false";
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

/** @param {FileSystemDirectoryEntry} folder @returns {Promise<File[]>} */
async function filesIn(folder) {
  const reader = folder.createReader();
  const entries = [];
  for (let batch; (batch = await new Promise((done, fail) => reader.readEntries(done, fail))).length; ) entries.push(...batch);
  const hiddenOrLock = /^(\.|~\$|Thumbs\.db$|desktop\.ini$)/i;
  const found = entries
    .filter((entry) => !hiddenOrLock.test(entry.name))
    .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
    .map((entry) => (entry.isDirectory ? filesIn(entry) : new Promise((done, fail) => entry.file(done, fail))));
  return (await Promise.all(found)).flat();
}
