// The tabs, and where a dropped file goes.
import { Refusal, attempt, byId, droppedFiles } from "./common.js";
import { addFiles, openFile } from "./check.js";
import { startFrom, takeRevisions } from "./compare.js";
import "./calc.js";

const tabs = [...document.querySelectorAll('[role="tab"]')];

/** @param {HTMLElement} chosen */
function selectTab(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", String(tab === chosen));
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
}

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => selectTab(tab));
  tab.addEventListener("keydown", (event) => {
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const chosen = tabs.at(next % tabs.length);
    selectTab(chosen);
    chosen.focus();
  });
});

byId("to-compare").addEventListener("click", () => {
  selectTab(byId("compare-tab"));
  startFrom(openFile());
});

/** The zone that a drop here would go to. The whole page takes drops, or a near miss would open the file in its place.
 * @param {DragEvent} event @returns {HTMLElement | null} */
const zoneFor = (event) => (byId("compare").hidden ? byId("check-drop") : event.target.closest?.(".drop"));

/** @param {HTMLElement | null} zone */
function lightUp(zone) {
  for (const other of document.querySelectorAll(".drop")) other.classList.toggle("over", other === zone);
}

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  lightUp(zoneFor(event));
});
document.addEventListener("dragleave", () => lightUp(null));
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  lightUp(null);
  const comparing = !byId("compare").hidden;
  if (!comparing) selectTab(byId("check-tab"));
  const dropped = droppedFiles(event.dataTransfer);
  attempt(comparing ? "compare-problem" : "check-problem", async () => {
    const files = await dropped;
    if (!files.length) throw new Refusal(400, { error: "There are no files in what was dropped." });
    if (comparing) takeRevisions(files, zoneFor(event)?.id);
    else addFiles(files);
  });
});
