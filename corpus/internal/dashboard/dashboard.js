// @ts-check
"use strict";

// The list of filings. Its filters and order stand in the address, so that every chart is made of plain links.

/**
 * @typedef {object} Filing One file; list.go packs the fields in this order.
 * @property {string} path
 * @property {string} verdict
 * @property {string} kind
 * @property {string} checks Names with a space between them, as are faults and methods.
 * @property {string} faults
 * @property {string} methods
 * @property {string} error
 * @property {string} id
 * @property {string} lab
 * @property {string} date
 * @property {string} device
 * @property {string} deviceVerdict
 * @property {string} deviceFaults
 * @property {number} report
 * @property {number} deviceFindings
 * @property {number} exhibit
 * @property {number} labInferred
 * @property {number} ratio Negative if there is none.
 * @property {number} columns
 * @property {number} rank
 * @property {string} [searchable]
 */
/** @typedef {{severity: string, check?: string, message: string, clause?: string, place?: string}} Finding */
/** @typedef {{paths: string[] | null, texts: number[][], numbers: number[][], words: string[]}} PackedList */

const verdicts = ["fail", "review", "incomplete", "unreadable", "pass", "no-calculation"];
const severities = ["error", "warning", "unread", "note"];
const pageSize = 100;
const keysPerBox = 1024;
const notFound = "-";

/** @type {Filing[]} */
let filings = [];
/** @type {Filing[]} */
let shown = [];
let first = 0;
let sortedBy = "";
let state = new URLSearchParams();

/** @param {string} id */
const byID = id => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {number} n */
const number = n => n.toLocaleString("en-US");
/** @param {string} list */
const names = list => (list ? list.split(" ") : []);
/** @param {string} list @param {string} name */
const has = (list, name) => list.includes(name) && names(list).includes(name);
/** @param {string} text */
const fold = text => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
const controls = /** @type {NodeListOf<HTMLInputElement>} */ (byID("controls").querySelectorAll("[name]"));
const sorters = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-sort]"));

/**
 * Strings become text nodes, so no filing's text is ever taken for markup.
 * @param {string} tag @param {Record<string, string>} attributes @param {...(Node | string)} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {string} id */
async function unpack(id) {
  const holder = /** @type {HTMLTemplateElement | null} */ (document.getElementById("packed-" + id));
  if (!holder) return {};
  const text = atob(holder.content.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** @param {PackedList} list @returns {Filing[]} */
function filingsOf({ paths, texts: t, numbers: n, words: w }) {
  return (paths ?? []).map((path, i) => ({
    path, verdict: w[t[0][i]], kind: w[t[1][i]], checks: w[t[2][i]], faults: w[t[3][i]], methods: w[t[4][i]], error: w[t[5][i]],
    id: w[t[6][i]], lab: w[t[7][i]], date: w[t[8][i]], device: w[t[9][i]], deviceVerdict: w[t[10][i]], deviceFaults: w[t[11][i]],
    report: n[0][i], deviceFindings: n[1][i], exhibit: n[2][i], labInferred: n[3][i], ratio: n[4][i], columns: n[5][i],
    rank: verdicts.indexOf(w[t[0][i]]), searchable: undefined,
  }));
}

/** @type {Record<string, (value: string) => (f: Filing) => boolean>} */
const filters = {
  kind: kind => f => (kind === "exhibits" ? f.exhibit === 1 : f.kind === kind),
  verdict: verdict => f => f.verdict === verdict,
  check: check => f => has(f.checks, check),
  fault: check => f => has(f.faults, check),
  note: check => f => has(f.checks, check) && !has(f.faults, check),
  method: method => f => has(f.methods, method),
  lab: lab => f => (f.lab || notFound) === lab,
  year: year => f => (f.date.slice(0, 4) || notFound) === year,
  device: device => f => f.device === device,
  deviceVerdict: verdict => f => f.deviceVerdict === verdict,
  deviceFault: check => f => has(f.deviceFaults, check),
  column: column => f => (f.columns >> Number(column)) % 2 === 1,
  cause: cause => f => f.error === cause || f.error.startsWith(cause + " ("),
  search: text => {
    const words = fold(text).split(/\s+/);
    return f => {
      const searchable = (f.searchable ??= fold([f.path, f.id, f.device, f.lab, f.date, f.checks, f.methods, f.error].join("\n")));
      return words.every(word => searchable.includes(word));
    };
  },
  once: () => f => f.device !== "",
};

/** @param {string} name @param {string} value */
function chipText(name, value) {
  if (name === "column") return `a row at ${document.querySelectorAll(".histogram small")[Number(value)]?.textContent}% of its limit`;
  if (name === "once") return "each device once";
  return `${name.replace(/[A-Z]/, letter => "'s " + letter.toLowerCase())}: ${value === notFound ? "not found" : value}`;
}

/** @param {string} order A field, after a minus for falling order. Filings without a value come last either way. */
function sort(order) {
  if (order === sortedBy) return;
  const field = /** @type {"rank" | "ratio" | "path" | "device" | "lab" | "date" | "checks"} */ (order.replace("-", ""));
  const sign = order.startsWith("-") ? -1 : 1;
  const keyed = filings.map(f => {
    const value = f[field];
    return { f, key: typeof value === "string" ? value.toLowerCase() : value, empty: Number(value === "" || Number(value) < 0) };
  });
  /** @param {string | number} a @param {string | number} b */
  const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  keyed.sort((a, b) => a.empty - b.empty || sign * compare(a.key, b.key) || a.f.rank - b.f.rank || b.f.ratio - a.f.ratio || compare(a.f.path, b.f.path));
  filings = keyed.map(entry => entry.f);
  sortedBy = order;
}

/** A device stands as its exhibit that comes closest to a limit. @param {Filing[]} picked */
function oneForEachDevice(picked) {
  /** @type {Map<string, Filing>} */
  const best = new Map();
  for (const f of picked) {
    const other = best.get(f.device);
    if (!other || (f.exhibit - other.exhibit || f.ratio - other.ratio || other.rank - f.rank) > 0) best.set(f.device, f);
  }
  return picked.filter(f => best.get(f.device) === f);
}

function update() {
  const order = state.get("sort") || "rank";
  sort(order);
  const active = [...state].filter(([name, value]) => value && Object.hasOwn(filters, name));
  const tests = active.map(([name, value]) => filters[name](value));
  shown = filings.filter(f => tests.every(test => test(f)));
  const once = Boolean(state.get("once"));
  if (once) shown = oneForEachDevice(shown);
  byID("count").textContent = once
    ? `${number(shown.length)} device${shown.length === 1 ? "" : "s"}`
    : `${number(shown.length)} of ${number(filings.length)} files`;
  byID("chips").replaceChildren(...active.map(([name, value]) => {
    const chip = element("button", { title: "Remove this filter" }, chipText(name, value) + " ×");
    chip.onclick = () => set(name, "");
    return chip;
  }));
  for (const control of controls) {
    if (control.type === "checkbox") control.checked = once;
    else control.value = state.get(control.name) ?? "";
  }
  for (const sorter of sorters) {
    const mine = sorter.dataset.sort?.replace("-", "") === order.replace("-", "");
    sorter.parentElement?.setAttribute("aria-sort", !mine ? "none" : order.startsWith("-") ? "descending" : "ascending");
  }
  showPage(0);
}

/** @param {string} name @param {string} value */
function set(name, value) {
  state.set(name, value);
  history.replaceState(null, "", "#" + state);
  update();
}

/** @param {number} start */
function showPage(start) {
  first = start;
  const page = shown.slice(first, first + pageSize);
  byID("list").querySelector("tbody")?.replaceChildren(...page.map(rowOf));
  byID("pager").hidden = shown.length <= pageSize;
  byID("position").textContent = `${number(first + 1)} to ${number(first + page.length)} of ${number(shown.length)}`;
  byID("previous").toggleAttribute("disabled", first === 0);
  byID("next").toggleAttribute("disabled", first + pageSize >= shown.length);
}

/** A share that is not the limit itself is never shown as 100%. @param {number} ratio */
function ofLimit(ratio) {
  if (ratio < 0) return "";
  const percent = 100 * ratio;
  if (percent > 0 && percent < 0.1) return "<0.1%";
  if (percent !== 100 && Math.abs(percent - 100) < 1) return (percent > 100 ? Math.ceil(10 * percent) : Math.floor(10 * percent)) / 10 + "%";
  return (percent < 10 ? percent.toFixed(1) : number(Math.round(percent))) + "%";
}

/** @param {string} name @param {string} value */
const linkTo = (name, value) => (value ? element("a", { href: "#" + new URLSearchParams({ [name]: value }) }, value) : "");
/** @param {string} verdict */
const badge = verdict => element("span", { class: "badge " + verdict }, verdict);

/** @param {Filing} f */
function rowOf(f) {
  const opener = element("button", { "aria-expanded": "false" }, f.path);
  const checks = names(f.checks).map(check => {
    const severity = !has(f.faults, check) ? "note" : document.querySelector(`#checks .error[href$="=${CSS.escape(check)}"]`) ? "error" : "warning";
    return element("code", { class: severity, title: severity }, check);
  });
  const cells = [
    [badge(f.verdict)], [ofLimit(f.ratio)], [opener, element("small", {}, f.kind)],
    [linkTo("device", f.device) || f.id, element("small", {}, f.device && f.deviceVerdict !== f.verdict ? "as a whole: " + f.deviceVerdict : "")],
    [linkTo("lab", f.lab), element("small", {}, f.labInferred ? "by its letterhead" : "")],
    [f.date], [...checks, element("small", {}, f.error)],
  ];
  const row = element("tr", { class: "file" }, ...cells.map(children => element("td", {}, ...children)));
  row.onclick = event => {
    if (!(event.target instanceof HTMLAnchorElement) && !getSelection()?.toString()) toggle(row, opener, f);
  };
  return row;
}

/** @param {"report" | "device"} shelf @param {number} key @returns {Promise<HTMLElement[]>} */
async function findingsOf(shelf, key) {
  /** @type {Finding[]} */
  const findings = (await unpack(`${shelf}-${Math.floor(key / keysPerBox)}`))[key] ?? [];
  findings.sort((a, b) => severities.indexOf(a.severity) - severities.indexOf(b.severity));
  return findings.map(finding => element("div", { class: "finding " + finding.severity },
    element("b", {}, finding.severity === "unread" ? "not read" : finding.severity), " ", element("code", {}, finding.check ?? ""),
    element("p", {}, finding.message), element("small", {}, [finding.place, finding.clause].filter(Boolean).join(" · "))));
}

/** @param {HTMLElement} row @param {HTMLElement} opener @param {Filing} f */
async function toggle(row, opener, f) {
  const wasOpen = opener.getAttribute("aria-expanded") === "true";
  opener.setAttribute("aria-expanded", String(!wasOpen));
  if (wasOpen) return row.nextElementSibling?.remove();
  const cell = element("td", { colspan: "7" });
  row.after(element("tr", { class: "detail" }, cell));
  const [own, between] = await Promise.all([findingsOf("report", f.report), f.deviceFindings ? findingsOf("device", f.deviceFindings) : []]);
  cell.append(...(own.length ? own : [element("p", { class: "soft" }, f.error || "No findings in this file.")]));
  if (between.length) cell.append(element("h3", {}, "Between the documents of " + f.device), ...between);
}

function fillChoices() {
  /** @param {(f: Filing) => string} field */
  const distinct = field => [...new Set(filings.map(field))];
  /** @type {Record<string, string[]>} */
  const choices = {
    kind: distinct(f => f.kind).filter(Boolean).sort(),
    verdict: verdicts,
    check: [...new Set(distinct(f => f.checks).flatMap(names))].sort(),
    lab: distinct(f => f.lab || notFound).sort(new Intl.Collator().compare),
    year: distinct(f => f.date.slice(0, 4) || notFound).sort(),
  };
  for (const control of controls) {
    for (const value of choices[control.name] ?? []) control.append(element("option", { value }, value === notFound ? "not found" : value));
    control.oninput = () => set(control.name, control.type === "checkbox" ? (control.checked ? "1" : "") : control.value);
  }
}

/** An address without "=" is that of a section. */
function follow() {
  if (!location.hash.includes("=")) return;
  state = new URLSearchParams(location.hash.slice(1));
  update();
  byID("filings").scrollIntoView();
}

async function start() {
  byID("count").textContent = "Loading…";
  filings = filingsOf(await unpack("list"));
  fillChoices();
  for (const sorter of sorters) {
    const order = sorter.dataset.sort ?? "";
    sorter.onclick = () => set("sort", order !== sortedBy ? order : order.startsWith("-") ? order.slice(1) : "-" + order);
  }
  for (const [id, step] of /** @type {const} */ ([["previous", -pageSize], ["next", pageSize]])) {
    byID(id).onclick = () => {
      showPage(first + step);
      byID("filings").scrollIntoView();
    };
  }
  addEventListener("hashchange", follow);
  // A link to the address that is shown already changes nothing, and must still lead to the list.
  addEventListener("click", event => {
    if (event.target instanceof Element && event.target.closest("a")?.hash === location.hash) follow();
  });
  byID("controls").hidden = false;
  update();
  follow();
}

start().catch(error => {
  byID("count").textContent = `This browser cannot show the list (${error}). One from 2023 or later can.`;
});
