// The calculator. The server does the arithmetic and words the figures.
import { ask, attempt, button, byId, element, latestOnly } from "./common.js";
import { quantityField, showFaults, typedValues } from "./fields.js";

/**
 * @typedef {{regulator: string, title: string, clause: string, value: string, limit: string, passes: boolean,
 *   power: string, level: string, gain: string, distance: string}} Result
 * @typedef {{name: string, input: string, results: Result[]}} Radio
 * @typedef {{regulator: string, title: string, sum: string, passes: boolean, terms: string[]}} Total
 * @typedef {{regulator: string, passes: boolean, text: string}} Conclusion
 */

const form = byId("calc-form");
const nextAnswer = latestOnly();
const radios = () => [...byId("radios").children];

/** @type {[name: string, title: string, units: string[], example: string][]} */
const quantities = [
  ["frequency", "Frequency or range", ["MHz", "GHz", "kHz"], "2402-2480"],
  ["power", "Power, or field at 3 m", ["dBm", "mW", "W", "dBuV/m"], "9±1"],
  ["distance", "Distance", ["mm", "cm", "m"], "5"],
  ["tolerance", "Tune-up tolerance", ["dB", "%"], ""],
  ["gain", "Antenna gain", ["dBi", "dBd"], ""],
  ["duty", "Duty cycle", ["%"], ""],
];

function addRadio() {
  const last = radios().at(-1);
  const fields = quantities.map(([name, title, units, example]) => {
    const field = quantityField(name, title, units, name === "distance" && last ? typedValues(last).distance : "");
    field.querySelector("input").placeholder = example && `e.g. ${example}`;
    return field;
  });
  const name = Object.assign(element("input", ""), { name: "name", placeholder: "Name of the radio", ariaLabel: "Name of the radio" });
  const radio = element("fieldset", "", element("legend", "", name, button("Remove", () => {
    radio.remove();
    forgetAnswer();
    byId("add-radio").focus();
  })), element("div", "fields", ...fields));
  byId("radios").append(radio);
  forgetAnswer();
  return radio;
}

/** @param {boolean} passes */
const verdictCell = (passes) => element("td", "", element("span", `badge ${passes ? "pass" : "fail"}`, passes ? "passes" : "fails"));

/** @param {string} label @param {string[]} headings Those after the second are over numbers. @param {HTMLElement[]} rows @param {number} [numbers] */
function table(label, headings, rows, numbers = headings.length) {
  const head = element("tr", "", ...headings.map((heading, i) => element("th", i >= 2 && i < numbers ? "number" : "", heading)));
  const scroll = element("div", "scroll", element("table", "", element("thead", "", head), element("tbody", "", ...rows)));
  return Object.assign(scroll, { tabIndex: 0, role: "region", ariaLabel: label });
}

/** @param {Radio} radio */
function radioParts({ name, input, results }) {
  const heading = element("h2", "", name ? `${name}: ${input}` : input);
  if (!results.length) return [heading, element("p", "", "No method applies at this frequency and distance.")];
  const rows = results.map((result) => element("tr", "", verdictCell(result.passes),
    element("td", "label", element("b", "", result.regulator), " ", result.title, element("small", "", result.clause)),
    ...[result.value, result.limit, `${result.power}, ${result.level}`, result.gain, result.distance]
      .map((figure) => element("td", "number", figure.replace("cm2", "cm²")))));
  return [heading, table(`Results ${name}`, ["Result", "Method", "Value", "Limit", "Highest power", "Highest gain", "Least distance"], rows)];
}

/** @param {Total[]} totals */
function totalParts(totals) {
  const rows = totals.map((total) => element("tr", "", verdictCell(total.passes), element("td", "label", element("b", "", total.regulator), " ", total.title),
    element("td", "number", total.sum), element("td", "label", ...total.terms.map((term) => element("div", "", term)))));
  return rows.length ? [element("h2", "", "Transmitting together"), table("Totals", ["Result", "Route", "Total, of 1", "Shares"], rows, 3)] : [];
}

function forgetAnswer() {
  byId("answer").replaceChildren();
  byId("conclusions").replaceChildren();
  return nextAnswer();
}

async function calculate() {
  const query = new URLSearchParams({ exposure: `${form.elements.exposure.value},${form.elements.issue.value}` });
  for (const radio of radios()) {
    showFaults(radio, {});
    for (const [name, value] of Object.entries(typedValues(radio))) query.append(name, value);
  }
  try {
    /** @type {{radios: Radio[], totals: Total[], conclusions: Conclusion[], notes: string[]}} */
    const answer = await (await ask(`/page/calc?${query}`, { signal: forgetAnswer() })).json();
    byId("conclusions").append(...answer.conclusions.map(({ regulator, passes, text }) => (
      element("p", `problem ${passes ? "pass" : "fail"}`, element("b", "", `${regulator}: `), text))));
    byId("answer").append(...totalParts(answer.totals), ...answer.radios.flatMap(radioParts), ...answer.notes.map((note) => element("p", "soft", note)));
  } catch (error) {
    const faultsOf = (/** @type {number} */ n) => Object.fromEntries(quantities.map(([name]) => [name, error.fields?.[`${n} ${name}`]]));
    // Backwards, so that the focus ends on the first fault.
    const shown = [...radios().entries()].reverse().map(([n, radio]) => showFaults(radio, faultsOf(n)));
    if (!shown.includes(true)) throw error;
  }
}

addRadio();
byId("add-radio").addEventListener("click", () => addRadio().querySelector("input").focus());
// An answer must never stand under inputs that it is not for.
form.addEventListener("input", forgetAnswer);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt("calc-problem", calculate);
});
