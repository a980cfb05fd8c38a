// Several documents as the application of one device: unpacking, reviewing, and showing the review.
import { ask, button, byId, element, hold } from "./common.js";
import { dismissForm, passwordForm } from "./corrections.js";
import { select } from "./fields.js";
import { choices, pageFile, post, withFiles } from "./server.js";

/** @import {Correction, Decisions, Entry, Review} from "./types.js" */

const readAtOnce = 3;
const style = new CSSStyleSheet();
document.adoptedStyleSheets = [style];

/** @param {File} file */
export const isZip = (file) => /\.zip$/i.test(file.name);

/** Puts the members of each zip file in its place, and leaves out the files of a folder that are no documents.
 * What cannot be had stays as an empty file with its trouble.
 * @param {File[]} files @returns {Promise<(File & {folder?: string, trouble?: string})[]>} */
export async function unpacked(files) {
  const all = [];
  const wanted = await (await post("/page/documents", files.map(({ name }) => name))).json();
  for (const file of files.filter(({ folder }, i) => !folder || wanted[i])) {
    if (!isZip(file)) {
      all.push(file);
      continue;
    }
    try {
      const body = new FormData();
      body.append("file", (await hold(file)).content, "file");
      for (const [path, content] of await (await ask("/page/unpack", { method: "POST", body })).formData()) {
        const parts = [file.name, ...path.split("/")].filter(Boolean);
        const trouble = typeof content === "string" ? content : undefined;
        all.push(Object.assign(new File(trouble ? [] : [content], parts.pop()), { folder: parts.join("/"), trouble }));
      }
    } catch (error) {
      if (!error.status || error.status >= 500) throw error;
      all.push(Object.assign(new File([], file.name), { trouble: error.message }));
    }
  }
  return all;
}

/** @param {Entry} member @param {Decisions} decisions The application's. */
const memberOf = (member, { kinds }) => pageFile(member, { ...member.decisions, kind: kinds?.[member.sha256] });

/** @param {Entry} entry @param {Decisions} decisions @param {string} format @param {AbortSignal} [signal] */
export function requestReview(entry, decisions, format, signal) {
  const { corrections, letter } = decisions;
  return withFiles(entry.members, () => post("/page/review", {
    format, set: { corrections, letter }, members: entry.members.map((member) => memberOf(member, decisions)),
  }, signal));
}

/** Has the server read the documents, a few at a time. @param {Entry} entry @param {(done: number) => void} progress @param {AbortSignal} signal */
export async function readMembers(entry, progress, signal) {
  const waiting = [...entry.members];
  let done = 0;
  await Promise.all(Array.from({ length: readAtOnce }, async () => {
    for (let member; (member = waiting.shift()); progress(++done)) {
      await withFiles([member], () => post("/page/member", memberOf(member, entry.decisions), signal));
    }
  }));
}

/**
 * @typedef {object} ReviewActions
 * @property {(correction: Correction) => Promise<void>} correct
 * @property {(member: Entry, kind: string) => void} setKind
 * @property {(member: Entry) => void} openMember
 * @property {(member: Entry, password: string) => Promise<void>} unlock
 */

/** @param {Entry} entry @param {{review: Review, html: string}} answer @param {ReviewActions} actions */
export function showReview(entry, { review, html }, actions) {
  const focused = document.activeElement?.dataset.member;
  const page = new DOMParser().parseFromString(html.slice(html.indexOf("<main>")), "text/html");
  // The page's policy allows no inline style, so the review's own is adopted.
  style.replaceSync(html.slice(html.lastIndexOf("<style>", html.indexOf("<main>")) + "<style>".length, html.lastIndexOf("</style>", html.indexOf("<main>"))));
  byId("report").replaceChildren(...page.querySelector("main").children);
  const memberNamed = (/** @type {string} */ file) => entry.members.find(({ name }) => name === file);

  const rows = byId("report").querySelectorAll('[aria-label="Documents"] tbody tr');
  review.documents.forEach(({ file, kind, error }, i) => {
    const member = memberNamed(file);
    const cell = rows[i].cells[1];
    if (error) {
      cell.append(" ", error, " ");
      if (/password/i.test(error)) cell.append(button("Give the password…", () => passwordForm((password) => actions.unlock(member, password))));
      return;
    }
    const kinds = Object.assign(select(choices.kinds.map((name) => [name, name]), kind), { ariaLabel: `Kind of ${file}`, className: "kind" });
    kinds.dataset.member = file;
    kinds.addEventListener("change", () => actions.setKind(member, kinds.value));
    const remarks = [review.documents[i].module && "of a module", entry.decisions.kinds?.[member.sha256] && "as you said"].filter(Boolean);
    cell.replaceChildren(kinds, element("small", "", remarks.join(", ")));
    if (focused === file) kinds.focus();
  });
  review.findings.forEach(({ check, radio, evidence }, n) => {
    // Two exhibits can have one fault for one radio; only then does the decision need the place.
    const hasTwin = review.findings.some((other, i) => i !== n && other.check === check && other.radio === radio);
    const at = hasTwin && evidence?.length ? { ...evidence[0].at, file: evidence[0].file } : undefined;
    const dismiss = () => dismissForm({ check }, ({ dismiss: name, reason }) => actions.correct({ dismiss: name, radio: radio ?? "", at, reason }));
    byId(`finding${n + 1}`).append(element("p", "choices", button("Dismiss…", dismiss, "dismiss")));
  });
  review.reports.forEach(({ file }, n) => {
    byId(`file${n + 1}`).querySelector("h2").after(element("p", "", button("See and correct what was read", () => actions.openMember(memberNamed(file)), "open")));
  });
}
