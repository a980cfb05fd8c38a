// The reviewer's decisions on a file: their history, and the file that they are saved to.
import { save } from "./common.js";

/** @import {Decisions, Entry} from "./types.js" */

/** @returns {Decisions} */
export const noDecisions = () => ({ corrections: [] });

/** @param {Entry} entry */
export const isUnsaved = (entry) => JSON.stringify(entry.decisions) !== entry.saved;

/** @param {Entry} entry */
const keyOf = (entry) => `decisions ${entry.sha256}`;

/** Takes decisions for the entry's own, and keeps a copy that outlasts a reload of this tab. @param {Entry} entry @param {Decisions} decisions */
export function adopt(entry, decisions) {
  entry.decisions = decisions;
  try {
    if (decisions.corrections.length || decisions.letter) sessionStorage.setItem(keyOf(entry), JSON.stringify(decisions));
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
export const storedForm = (entry) => ({ file: entry.file.name, sha256: entry.sha256, ...entry.decisions });

/** @param {object} content @param {string} about */
export function saveCorrections(content, about) {
  save(new Blob([`${JSON.stringify({ schema: 1, ...content }, null, 2)}\n`]), about, "corrections.json");
}

/** @param {Entry} entry */
export function saveDecisions(entry) {
  saveCorrections(storedForm(entry), entry.name);
  entry.saved = JSON.stringify(entry.decisions);
}
