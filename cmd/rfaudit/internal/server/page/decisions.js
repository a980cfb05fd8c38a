// The reviewer's decisions on a file: their history, and the file that they are saved to.
import { save } from "./common.js";
import { decisionsIn } from "./server.js";

/** @import {Decisions, Entry} from "./types.js" */

/** @returns {Decisions} */
export const noDecisions = () => ({ corrections: [] });

/** @param {Entry} entry */
export const isUnsaved = (entry) => JSON.stringify(entry.decisions) !== entry.saved || Boolean(entry.members?.some(isUnsaved));

/** @param {Decisions} decisions */
const isEmpty = ({ corrections, letter, kinds }) => !corrections.length && !letter && !kinds;

/** @param {Entry} entry */
export const hasDecisions = (entry) => !isEmpty(entry.decisions) || Boolean(entry.members?.some(hasDecisions));

/** @param {Entry} entry */
export function markSaved(entry) {
  entry.saved = JSON.stringify(entry.decisions);
  entry.members?.forEach(markSaved);
}

/** @param {Entry} entry */
const keyOf = (entry) => `decisions ${(entry.members ?? [entry]).map(({ sha256 }) => sha256).sort()}`;

/** Takes decisions for the entry's own, and keeps a copy that outlasts a reload of this tab. @param {Entry} entry @param {Decisions} decisions */
export function adopt(entry, decisions) {
  entry.decisions = decisions;
  try {
    if (!isEmpty(decisions)) sessionStorage.setItem(keyOf(entry), JSON.stringify(decisions));
    else sessionStorage.removeItem(keyOf(entry));
  } catch {
    // Without storage, the warning on leaving the page remains.
  }
}

/** What was decided on this same document earlier in this tab. @param {Entry} entry @returns {Decisions | null} */
export function keptFor(entry) {
  try {
    return JSON.parse(sessionStorage.getItem(keyOf(entry)));
  } catch {
    return null;
  }
}

/** Makes the present decisions those that Undo goes back to. @param {Entry} entry */
export function remember(entry) {
  entry.earlier.push(entry.decisions);
  entry.undone = [];
}

/** @param {Entry} entry */
function storedForm(entry) {
  if (!entry.members) return { file: entry.file.name, sha256: entry.sha256, ...entry.decisions };
  const { corrections, letter, kinds } = entry.decisions;
  const documents = entry.members.filter(({ sha256 }) => sha256).map((member) => ({ ...storedForm(member), kind: kinds?.[member.sha256] }));
  return { corrections, letter, documents };
}

/** @param {Entry} entry */
export function saveDecisions(entry) {
  save(new Blob([`${JSON.stringify({ schema: 1, ...storedForm(entry) }, null, 2)}\n`]), entry.name, "corrections.json");
  markSaved(entry);
}

/** Reads a saved file. An application's documents take theirs at once, and the entry's own are given for it to take.
 * @param {Entry} entry @param {Blob} file @returns {Promise<Decisions>} */
export async function loadDecisions(entry, file) {
  const documents = (entry.members ?? [entry]).filter(({ sha256 }) => sha256);
  const { sets, whole } = await decisionsIn(file, documents);
  const own = (/** @type {Decisions | null} */ set) => ({ corrections: set?.corrections?.filter(({ radio }) => radio === undefined) ?? [], letter: set?.letter });
  if (!entry.members) return own(sets[0]);
  documents.forEach((member, i) => {
    remember(member);
    adopt(member, own(sets[i]));
  });
  const kinds = documents.map(({ sha256 }, i) => [sha256, sets[i]?.kind]).filter(([, kind]) => kind);
  const general = whole.sha256 ? noDecisions() : { corrections: whole.corrections ?? [], letter: whole.letter };
  return { ...general, kinds: kinds.length ? Object.fromEntries(kinds) : undefined };
}
