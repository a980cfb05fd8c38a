// The letter to the applicant. Its edits are among the file's decisions.
import { byId } from "./common.js";
import { adopt, remember } from "./decisions.js";

/** @import {Entry} from "./types.js" */

/** @param {() => void} changed Is called after each edit. @returns {{show: (entry: Entry | undefined) => void}} */
export function offerLetter(changed) {
  /** @type {Entry | undefined} */
  let entry;
  let typing = false;

  /** @param {boolean} shown */
  function reveal(shown) {
    byId("letter-box").hidden = !shown;
    byId("show-letter").setAttribute("aria-expanded", String(shown));
    byId("copied").textContent = "";
    if (shown) byId("letter-box").scrollIntoView({ block: "nearest" });
  }

  function showState() {
    const edited = entry.decisions.letter;
    byId("letter-stale").hidden = !edited?.basis || edited.basis === entry.audit.letter.basis;
    byId("reset-letter").disabled = !edited;
    byId("show-letter").textContent = !edited ? "Letter" : byId("letter-stale").hidden ? "Letter (edited)" : "Letter (out of date)";
  }

  /** @param {Entry | undefined} next */
  function show(next) {
    [entry, typing] = [next, false];
    if (!entry) return reveal(false);
    byId("letter").value = (entry.decisions.letter ?? entry.audit.letter).text;
    showState();
  }

  byId("show-letter").addEventListener("click", () => reveal(byId("letter-box").hidden));
  byId("letter").addEventListener("input", () => {
    // A stretch of typing is one step for Undo.
    if (!typing) remember(entry);
    typing = true;
    const { basis } = entry.decisions.letter ?? entry.audit.letter;
    adopt(entry, { ...entry.decisions, letter: { text: byId("letter").value, basis } });
    showState();
    changed();
  });
  byId("reset-letter").addEventListener("click", () => {
    remember(entry);
    adopt(entry, { ...entry.decisions, letter: undefined });
    show(entry);
    byId("copied").textContent = "Undo brings your edits back.";
    changed();
  });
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
  return { show };
}
