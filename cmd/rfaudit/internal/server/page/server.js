// What the page asks of the server about its files. The server forgets a file when it needs the room, or was restarted.
import { Refusal, ask, hold } from "./common.js";

/** @import {Audit, Decisions, Entry, Role} from "./types.js" */

/** @type {WeakMap<Entry, Promise<void>>} */
const sending = new WeakMap();

/** @param {Entry} entry */
function send(entry) {
  const upload = async () => {
    entry.held ??= await hold(entry.file).catch((error) => void (entry.file.trouble = error.message));
    if (!entry.held) return;
    const body = new FormData();
    body.append("file", entry.held.content, "file");
    Object.assign(entry, await (await ask("/page/files", { method: "POST", body })).json());
  };
  if (entry.file.trouble) return undefined;
  if (!sending.has(entry)) sending.set(entry, upload().finally(() => sending.delete(entry)));
  return sending.get(entry);
}

/** Makes a request that needs the server to have these files. @param {Entry[]} entries @param {() => Promise<Response>} request */
export async function withFiles(entries, request) {
  for (const entry of entries) if (!entry.token) await send(entry);
  try {
    return await request();
  } catch (error) {
    if (!(error instanceof Refusal) || error.status !== 410) throw error;
    for (const entry of entries) {
      forget(entry);
      await send(entry);
    }
    return request();
  }
}

/** @param {Entry} entry */
export function forget(entry) {
  entry.members?.forEach(forget);
  if (entry.token) fetch(`/page/files/${entry.token}`, { method: "DELETE", keepalive: true }).catch(() => {});
  entry.token = undefined;
}

/** @param {Entry} entry @param {Decisions} [set] */
export const pageFile = (entry, set = entry.decisions) => ({ token: entry.token, name: entry.name, password: entry.password, set, trouble: entry.file.trouble });

/** @param {string} path @param {object} request @param {AbortSignal} [signal] */
export const post = (path, request, signal) => ask(path, { method: "POST", body: JSON.stringify(request), signal });

/** @param {Entry} entry @param {{decisions?: Decisions, shown?: boolean, signal?: AbortSignal}} how @returns {Promise<Audit>} */
export async function audit(entry, { decisions, shown, signal }) {
  return (await withFiles([entry], () => post("/page/audit", { file: pageFile(entry, decisions), shown }, signal))).json();
}

/** @param {Entry[]} entries @param {string} format @returns {Promise<Blob>} */
export async function download(entries, format) {
  return (await withFiles(entries, () => post("/page/download", { format, files: entries.map((entry) => pageFile(entry)) }))).blob();
}

/** @param {Entry} entry @param {number} page @param {number} dpi @returns {Promise<Blob>} */
export async function picture(entry, page, dpi) {
  let token = entry.token;
  return (await withFiles([entry], async () => {
    // A file that was sent again has to be opened again, with its password.
    if (token !== entry.token && entry.password) await audit(entry, {});
    token = entry.token;
    return ask(`/page/files/${token}/pages/${page}?dpi=${dpi}`);
  })).blob();
}

/** The decisions that a saved file has for each entry; null where it has none; and those on an application as a whole.
 * @param {Blob} saved @param {Entry[]} entries @returns {Promise<{sets: (Decisions | null)[], whole: Decisions}>} */
export async function decisionsIn(saved, entries) {
  const query = new URLSearchParams(entries.map((entry) => ["sha256", entry.sha256]));
  return (await ask(`/page/corrections?${query}`, { method: "POST", body: saved })).json();
}

/** What the forms offer. @type {{methods: {name: string, title: string}[], roles: Role[], kinds: string[]}} */
export { choices } from "/page/choices.js";
