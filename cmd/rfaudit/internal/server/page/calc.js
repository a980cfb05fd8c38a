// The calculator. The server does the arithmetic and words the figures.
import { ask, attempt, byId, element, latestOnly } from "./common.js";

/** @typedef {{regulator: string, title: string, clause: string, value: string, limit: string,
 *   passes: boolean, power: string, distance: string}} Result */

const form = byId("calc-form");
const nextAnswer = latestOnly();

/** A bare number takes the unit beside it; one typed with a unit keeps that. */
function typedValues() {
  const query = new URLSearchParams({ exposure: `${form.elements.exposure.value},${form.elements.issue.value}` });
  for (const input of form.querySelectorAll("input")) {
    const typed = input.value.trim();
    const unit = input.dataset.unit ?? input.nextElementSibling.value;
    if (typed) query.set(input.name, /[\d.]$/.test(typed) ? typed + unit : typed);
  }
  return query;
}

/** @param {Result} result */
function resultRow(result) {
  return element("tr", "",
    element("td", "", element("span", `badge ${result.passes ? "pass" : "fail"}`, result.passes ? "passes" : "fails")),
    element("td", "label", element("b", "", result.regulator), " ", result.title, element("small", "", result.clause)),
    ...[result.value, result.limit, result.power, result.distance].map((figure) => element("td", "number", figure.replace("cm2", "cm²"))));
}

function forgetAnswer() {
  byId("answer").hidden = true;
  byId("calc-input").textContent = "";
  return nextAnswer();
}

// An answer must never stand under inputs that it is not for.
form.addEventListener("input", forgetAnswer);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt("calc-problem", async () => {
    const answer = await (await ask(`/page/calc?${typedValues()}`, { signal: forgetAnswer() })).json();
    byId("calc-input").textContent = answer.results.length ? answer.input : "No method applies at this frequency and distance.";
    byId("results").replaceChildren(...answer.results.map(resultRow));
    byId("notes").replaceChildren(...answer.notes.map((note) => element("p", "", note)));
    byId("answer").hidden = !answer.results.length;
  });
});
