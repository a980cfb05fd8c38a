// The open file: its report and its exhibit, tied together, with what can be done at each row, finding and figure.
import { button, byId, element, lineOf, showReport } from "./common.js";
import { addRowForm, assumeForm, dismissForm, figureForm, noCalculationForm, passwordForm, rowForm } from "./corrections.js";
import { clearExhibit, light, showExhibit } from "./exhibit.js";
import { closeInspector, pointAt } from "./inspector.js";

/** @import {Audit, Correction, Entry, Figure} from "./types.js" */
/** @typedef {{correct: (correction: Correction) => Promise<void>, unlock: (password: string) => Promise<void>}} Actions */

/** @type {{entry: Entry, audit: Audit, actions: Actions} | undefined} */
let desk;

export function clearDesk() {
  desk = undefined;
  closeInspector();
  clearExhibit();
  byId("report").replaceChildren();
  byId("reading").scrollTop = 0;
}

/** @param {Entry} entry @param {Audit} audit @param {Actions} actions */
export function showDesk(entry, audit, actions) {
  const first = !desk;
  desk = { entry, audit, actions };
  showReport(byId("report"), audit.html);
  if (!audit.exhibit) {
    clearExhibit();
    if (first && /password/i.test(audit.report.error)) passwordForm(actions.unlock);
    return;
  }
  showExhibit(entry, audit, chooseFigure);
  offerRows();
  offerCards();
}

/** @param {string} suffix */
const inReport = (suffix) => byId(`file1-${suffix}`);

function offerRows() {
  for (const { id } of desk.audit.report.rows) {
    inReport(id).cells[0].replaceChildren(Object.assign(button(id, () => {}), { ariaLabel: `Row ${id}: show and correct` }));
    inReport(id).addEventListener("click", (event) => event.target.closest("a") || chooseRow(id));
  }
  const { figures } = desk.audit.exhibit;
  for (const sum of desk.audit.report.sums) {
    const own = (/** @type {Figure} */ figure) => figure.account === "total" && lineOf(figure.at) === lineOf(sum.at);
    inReport(sum.id).cells[0].replaceChildren(Object.assign(button(sum.id, () => {}), { ariaLabel: `Sum ${sum.id}: show` }));
    inReport(sum.id).addEventListener("click", (event) => event.target.closest("a") || light(figures.filter(own), sum.at));
  }
}

function offerCards() {
  const { audit: { report, exhibit }, actions: { correct } } = desk;
  report.findings.forEach((finding, n) => {
    const show = () => light(exhibit.figures.filter((figure) => figure.findings?.includes(n)), finding.at);
    inReport(`finding${n + 1}`).append(element("p", "choices",
      button("Show in the exhibit", show, "show"), button("Dismiss…", () => dismissForm(finding, correct), "dismiss")));
  });
  report.unread.forEach((part, n) => {
    /** @param {() => void} then */
    const showAnd = (then) => () => {
      then();
      light([], part.at);
    };
    inReport(`unread${n + 1}`).append(element("p", "choices", button("Show in the exhibit", showAnd(() => {}), "show"),
      button("Add a row from it…", showAnd(() => addRowForm(exhibit, part, correct)), "add"),
      button("It is no calculation…", showAnd(() => noCalculationForm(part, correct)), "none")));
  });
}

/** @param {string} id */
function chooseRow(id) {
  const { audit: { report, exhibit }, actions } = desk;
  const { at } = report.rows.find((row) => row.id === id);
  byId("report").querySelector("tr.chosen")?.classList.remove("chosen");
  inReport(id).classList.add("chosen");
  rowForm(exhibit.rows.find((row) => row.id === id), at, actions.correct);
  inReport(id).cells[0].scrollIntoView({ block: "nearest" });
  light(exhibit.figures.filter((figure) => figure.rows?.includes(id)), at);
}

/** @param {Figure} figure */
function chooseFigure(figure) {
  if (pointAt(figure)) return;
  figureForm(figure, desk.audit, desk.actions.correct, chooseRow);
  light([figure]);
}

byId("assume").addEventListener("click", () => {
  assumeForm(desk.entry.decisions.corrections.findLast((correction) => correction.assume)?.assume ?? {}, desk.actions.correct);
});
byId("add-row").addEventListener("click", () => addRowForm(desk.audit.exhibit, undefined, desk.actions.correct));
