// The exhibit itself, with each figure tinted by its account.
import { byId, element, lineOf } from "./common.js";
import { pagedView } from "./pages.js";
import { textView } from "./text.js";

/** @import {Audit, Entry, Figure, Place} from "./types.js" */

/**
 * @typedef {object} View One way of showing a document.
 * @property {(audit: Audit, mark: (figure: Figure) => HTMLButtonElement) => void} paint Puts the marks of an audit on it.
 * @property {(at: Place) => Promise<HTMLElement | undefined>} reach Makes a place ready to be seen, and gives what stands for it.
 * @property {(zoom: number) => void} resize
 * @property {() => void} [turn]
 * @property {() => void} close
 */

const frame = byId("exhibit");
/** @type {View | undefined} */
let view;
let zoom = 1;
/** @type {Map<Figure, HTMLButtonElement>} */
let marks = new Map();

export function clearExhibit() {
  view?.close();
  view = undefined;
  frame.replaceChildren();
  byId("exhibit-pane").hidden = true;
}

/** Shows an exhibit, or new marks on the one that is shown. @param {Entry} entry @param {Audit} audit @param {(figure: Figure) => void} choose */
export function showExhibit(entry, audit, choose) {
  const first = !view;
  const { figures, turns } = audit.exhibit;
  byId("exhibit-pane").hidden = false;
  view ??= turns.length ? pagedView(frame, entry, turns) : textView(frame);
  byId("turn").hidden = !view.turn;
  marks = new Map();
  view.paint(audit, (figure) => {
    const mark = element("button", `figure ${figure.tint ?? ""} ${figure.corrected ? "corrected" : ""}`);
    const value = `${figure.text} ${figure.unit ?? ""}`.trim();
    mark.title = mark.ariaLabel = [value, figure.role ?? figure.account, { unread: "not read", other: "" }[figure.tint] ?? figure.tint].filter(Boolean).join(", ");
    mark.tabIndex = -1;
    if (figure.corrected) mark.dataset.is = figure.role || figure.tint !== "other" ? value : "not used";
    mark.addEventListener("click", () => choose(figure));
    marks.set(figure, mark);
    return mark;
  });
  if (!first) return;
  resize(1);
  const telling = ["wrong", "unread"].map((tint) => figures.find((figure) => figure.tint === tint)).find(Boolean);
  const at = telling?.at ?? audit.report.rows[0]?.at ?? audit.report.unread[0]?.at;
  if (at) view.reach(at).then((target) => centre(marks.get(telling) ?? target));
}

/** Scrolls the exhibit alone. @param {HTMLElement | undefined} target */
function centre(target) {
  if (!target?.isConnected) return;
  const [box, room] = [target.getBoundingClientRect(), frame.getBoundingClientRect()];
  const margin = room.height / 6;
  if (box.top < room.top + margin || box.bottom > room.bottom - margin) frame.scrollTop += box.top - room.top - Math.max(0, room.height - box.height) / 2;
  if (box.left < room.left || box.right > room.right) frame.scrollLeft += box.left - room.left - Math.max(0, room.width - box.width) / 2;
}

/** Lights up figures wherever they stand, or else a place, and brings that into view. @param {Figure[]} figures @param {Place} [at] */
export async function light(figures, at) {
  const shown = view;
  const nearest = figures.find((figure) => at && lineOf(figure.at) === lineOf(at)) ?? figures[0];
  const place = await shown.reach(nearest?.at ?? at);
  await Promise.all(figures.map((figure) => shown.reach(figure.at)));
  if (shown !== view) return;
  for (const lit of frame.querySelectorAll(".lit")) lit.classList.remove("lit");
  for (const lit of figures.length ? figures.map((figure) => marks.get(figure)) : [place]) lit?.classList.add("lit");
  const target = marks.get(nearest) ?? place;
  centre(target);
  // On a narrow screen the exhibit is below the report, and the panel covers the lower half.
  if (matchMedia("(max-width: 61.99rem)").matches && target) scrollBy(0, target.getBoundingClientRect().top - innerHeight / 4);
}

/** @param {number} to */
function resize(to) {
  const middle = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
  zoom = Math.min(Math.max(to, 0.5), 5);
  view?.resize(zoom);
  if (frame.scrollTop) frame.scrollTop = middle * frame.scrollHeight - frame.clientHeight / 2;
}

byId("zoom-in").addEventListener("click", () => resize(zoom * 1.3));
byId("zoom-out").addEventListener("click", () => resize(zoom / 1.3));
byId("zoom-fit").addEventListener("click", () => resize(1));
byId("turn").addEventListener("click", () => view.turn());
new ResizeObserver(() => view?.resize(zoom)).observe(byId("exhibit-pane"));

// The exhibit is one stop for Tab. Left and right go through its figures, up and down to the nearest on another line.
frame.addEventListener("keydown", (event) => {
  const forward = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  const all = [...frame.querySelectorAll(".figure")];
  if (!forward || !all.length) return;
  event.preventDefault();
  const here = all.indexOf(event.target);
  if (here < 0) {
    const { top } = frame.getBoundingClientRect();
    const visible = all.filter((mark) => mark.getBoundingClientRect().top >= top);
    return (visible.find((mark) => mark.matches(".lit")) ?? visible.find((mark) => mark.matches(".wrong, .unread, .confirmed")) ?? visible[0] ?? all[0]).focus();
  }
  if (/Left|Right/.test(event.key)) return all[here + forward]?.focus();
  const from = event.target.getBoundingClientRect();
  /** @param {HTMLElement} mark */
  const distance = (mark) => {
    const to = mark.getBoundingClientRect();
    const down = (to.top - from.top) * forward;
    return down < from.height / 2 ? Infinity : 4 * down + Math.abs(to.left - from.left);
  };
  const next = all.slice(Math.max(0, here - 200), here + 200).reduce((best, mark) => (distance(mark) < distance(best) ? mark : best));
  if (distance(next) < Infinity) next.focus();
});
