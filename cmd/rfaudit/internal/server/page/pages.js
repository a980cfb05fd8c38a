// A PDF or a scan as pictures of its pages, each fetched when it comes near the window.
import { button, element } from "./common.js";
import { picture } from "./server.js";

/** @import {Audit, Box, Entry, Figure} from "./types.js" */

/**
 * @typedef {object} Page Sizes are in points.
 * @property {number} number
 * @property {HTMLElement} outer
 * @property {HTMLElement} sheet Holds the picture and the marks, and is what gets turned.
 * @property {number} width
 * @property {number} height
 * @property {number} turns
 * @property {number} dpi Of the picture that it has, or is waiting for.
 * @property {Promise<void>} [loading]
 * @property {boolean} painted
 */

/** @param {HTMLElement} mark @param {Box} box */
function put(mark, { x0, y0, x1, y1 }) {
  const points = (/** @type {number} */ n) => `calc(${n} * var(--point))`;
  Object.assign(mark.style, { left: points(x0), top: points(y0), width: points(x1 - x0), height: points(y1 - y0) });
  return mark;
}

/** @param {HTMLElement} frame @param {Entry} entry @param {number[]} turns @returns {import("./exhibit.js").View} */
export function pagedView(frame, entry, turns) {
  let zoom = 1;
  /** @type {{audit: Audit, mark: (figure: Figure) => HTMLElement}} */
  let painting;
  /** @type {Set<Page>} */
  const near = new Set();
  /** @type {Page[]} */
  const pages = turns.map((turn, i) => {
    const sheet = element("div", "sheet", Object.assign(element("img", ""), { alt: "" }));
    const outer = element("div", "page", sheet, element("small", "", `page ${i + 1} of ${turns.length}`));
    return { number: i + 1, outer, sheet, width: 595, height: 842, turns: turn, dpi: 0, painted: false };
  });
  const watcher = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) {
      const page = pages.find(({ outer }) => outer === target);
      if (isIntersecting) load(page);
      near[isIntersecting ? "add" : "delete"](page);
    }
  }, { root: frame, rootMargin: "60% 0px" });
  frame.replaceChildren(...pages.map(({ outer }) => outer));
  for (const { outer } of pages) watcher.observe(outer);

  /** Fits a page to the frame's width, times the zoom, and gives the pixels of one point. @param {Page} page */
  function layOut({ outer, width, height, turns: turned }) {
    const [across, down] = turned % 2 ? [height, width] : [width, height];
    const point = (Math.max(frame.clientWidth - 12, 200) * zoom) / across;
    for (const [name, value] of Object.entries({ across, down, width, height, turns: turned, point: `${point}px` })) outer.style.setProperty(`--${name}`, value);
    return point;
  }

  /** @param {Page} page */
  function load(page) {
    paint(page);
    const needed = layOut(page) * 72 * devicePixelRatio;
    const dpi = [144, 216].find((enough) => enough >= needed) ?? 288;
    if (dpi > page.dpi) [page.dpi, page.loading] = [dpi, fetchPicture(page, dpi)];
    return page.loading;
  }

  /** @param {Page} page @param {number} dpi */
  async function fetchPicture(page, dpi) {
    const image = page.sheet.querySelector("img");
    page.outer.querySelector(".problem")?.remove();
    try {
      const drawn = await picture(entry, page.number, dpi);
      const { width, height } = await createImageBitmap(drawn);
      if (dpi < page.dpi || !image.isConnected) return;
      URL.revokeObjectURL(image.src);
      Object.assign(image, { src: URL.createObjectURL(drawn), alt: `Page ${page.number}` });
      Object.assign(page, { width: (width * 72) / dpi, height: (height * 72) / dpi });
      layOut(page);
    } catch (error) {
      page.dpi = 0;
      page.outer.append(element("p", "problem fail", `This page could not be drawn: ${error.message} `, button("Try again", () => load(page))));
    }
  }

  /** @param {Page} page */
  function paint(page) {
    if (page.painted) return;
    page.painted = true;
    const { audit: { exhibit, report }, mark } = painting;
    const isHere = (/** @type {{at: import("./types.js").Place}} */ { at }) => at.page === page.number && at.box;
    const regions = report.unread.filter(isHere).map(({ at }) => put(element("div", "region"), at.box));
    const figures = exhibit.figures.filter(isHere).sort((a, b) => (a.at.line ?? 0) - (b.at.line ?? 0) || a.offset - b.offset);
    // The figures of one cell or word have one box, which they share out.
    const boxes = Map.groupBy(figures, ({ at }) => JSON.stringify(at.box));
    const marks = [...boxes.values()].flatMap((sharing) => sharing.map((figure, i) => {
      const [from, to] = turns[page.number - 1] % 2 ? ["y0", "y1"] : ["x0", "x1"];
      const nth = [1, 2].includes(turns[page.number - 1]) ? sharing.length - 1 - i : i;
      const { box } = figure.at;
      const share = (box[to] - box[from]) / sharing.length;
      return put(mark(figure), { ...box, [from]: box[from] + nth * share, [to]: box[from] + (nth + 1) * share });
    }));
    page.sheet.replaceChildren(page.sheet.querySelector("img"), ...regions, ...marks);
  }

  return {
    paint(audit, mark) {
      painting = { audit, mark };
      for (const page of pages.filter(({ painted }) => painted)) {
        page.painted = false;
        paint(page);
      }
    },
    async reach(at) {
      const page = pages[(at.page ?? 1) - 1];
      if (!page) return undefined;
      await load(page);
      if (!at.box) return page.outer;
      const pointer = page.sheet.querySelector(".pointer") ?? page.sheet.appendChild(element("div", "pointer"));
      return put(pointer, at.box);
    },
    resize(to) {
      zoom = to;
      pages.forEach(layOut);
      near.forEach(load);
    },
    turn() {
      const { top, height } = frame.getBoundingClientRect();
      const page = pages.find(({ outer }) => outer.getBoundingClientRect().bottom > top + height / 2) ?? pages.at(-1);
      page.turns = (page.turns + 1) % 4;
      load(page);
    },
    close() {
      watcher.disconnect();
      for (const { sheet } of pages) URL.revokeObjectURL(sheet.querySelector("img").src);
    },
  };
}
