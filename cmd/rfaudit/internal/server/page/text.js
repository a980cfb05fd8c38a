// A Word, Excel, HTML or text file as its paragraphs and tables.
import { count, element, lineOf } from "./common.js";

/** @import {Cell, Figure, Line} from "./types.js" */

/** @param {HTMLElement} frame @returns {import("./exhibit.js").View} */
export function textView(frame) {
  const paper = element("div", "text");
  /** @type {Map<string, HTMLElement>} */
  const shownLines = new Map();
  frame.replaceChildren(paper);

  return {
    paint({ exhibit, report }, mark) {
      /** @param {Cell} cell */
      const piecesOf = (cell) => cell.pieces.map(({ text, figure }) => (figure === undefined ? text : Object.assign(mark(exhibit.figures[figure]), { textContent: text })));
      const blocks = [];
      /** @type {Map<number, HTMLTableCellElement>} */
      const above = new Map();
      shownLines.clear();
      exhibit.lines.forEach((line, n) => {
        const before = exhibit.lines[n - 1];
        if (line.at.sheet && line.at.sheet !== before?.at.sheet) blocks.push(element("h3", "", `Sheet ${line.at.sheet}`));
        if (line.table && line.table !== before?.table) {
          blocks.push(element("table", ""));
          above.clear();
        }
        const shown = line.table ? tableRow(blocks.at(-1), line, above, piecesOf) : paragraph(line, piecesOf);
        if (!line.table) blocks.push(shown);
        shownLines.set(lineOf(line.at), shown);
      });
      if (exhibit.omitted) blocks.push(element("p", "break soft", `${count(exhibit.omitted, "more line")} were audited, but are too many to show.`));
      for (const { at } of report.unread) shownLines.get(lineOf(at))?.classList.add("unread");
      paper.replaceChildren(...blocks);
    },
    reach: async (at) => shownLines.get(lineOf(at)),
    resize(zoom) {
      paper.style.setProperty("--zoom", String(zoom));
      paper.style.setProperty("--room", `${frame.clientWidth}px`);
    },
    close() {},
  };
}

/** @param {HTMLTableElement} table @param {Line} line @param {Map<number, HTMLTableCellElement>} above The last cell of each column.
 * @param {(cell: Cell) => (Node | string)[]} piecesOf */
function tableRow(table, line, above, piecesOf) {
  const row = table.insertRow();
  // A note in a sheet runs on over the empty cells beside it.
  const filled = line.cells.filter((cell) => cell.merged || cell.pieces.length);
  const cells = line.at.sheet && filled.length === 1 ? line.cells.filter((cell) => cell.left <= filled[0].left) : line.cells;
  for (const cell of cells) {
    if (cell.merged && above.has(cell.left)) {
      above.get(cell.left).rowSpan++;
      continue;
    }
    const shown = Object.assign(row.insertCell(), { colSpan: (cell === cells.at(-1) ? line.cells.at(-1) : cell).right - cell.left });
    shown.append(...piecesOf(cell));
    above.set(cell.left, shown);
  }
  return row;
}

/** A line with wide gaps keeps its columns, so that headings stand over their numbers.
 * @param {Line} line @param {(cell: Cell) => (Node | string)[]} piecesOf */
function paragraph(line, piecesOf) {
  const aligned = line.cells.length > 1 || line.cells[0].left > 8;
  const shown = element("p", `${line.break ? "break" : ""} ${aligned ? "fixed-pitch" : ""}`);
  for (const cell of line.cells) {
    if (aligned) shown.append(" ".repeat(Math.min(400, Math.max(shown.textContent ? 2 : 0, Math.round(cell.left) - shown.textContent.length))));
    shown.append(...piecesOf(cell));
  }
  return shown;
}
