// The forms for each kind of correction.
import { Refusal, button, count, element, lineOf, placeWords } from "./common.js";
import { choiceField, fillSelect, quantityField, textField, typedValues, unitOptions } from "./fields.js";
import { openInspector } from "./inspector.js";
import { choices } from "./server.js";

/** @import {Audit, Correction, Exhibit, Figure, Finding, Place, Row, UnreadPart} from "./types.js" */
/** @typedef {(correction: Correction) => Promise<void>} Correct */

const mainRoles = ["frequency", "power", "distance", "result", "limit", "gain"];
/** @type {import("./fields.js").Option[]} */
const exposures = [["general", "General public"], ["extremity", "Extremity"], ["occupational", "Occupational"], ["occupational extremity", "Occupational, extremity"]];

/** @param {string} name */
const roleNamed = (name) => choices.roles.find((role) => role.name === name);

/** @param {string} name @param {string} [typed] */
const roleField = (name, typed) => quantityField(name, roleNamed(name).title, roleNamed(name).units, typed);

/** @param {string} [chosen] */
const methodField = (chosen) => choiceField("method", "Method", choices.methods.map(({ name, title }) => [name, title]), chosen);

/** @param {HTMLElement} field */
const wide = (field) => Object.assign(field, { className: "wide" });

/** @param {string} name @param {string} words */
const tick = (name, words) => element("label", "wide", Object.assign(element("input", ""), { type: "checkbox", name }), " ", words);

/** What a correction stores of a figure. @param {Figure} figure */
const stored = ({ text, number, at, offset }) => ({ text, number, at, offset });

/** @param {string} error @param {string} [field] */
const refusal = (error, field) => new Refusal(400, { error, fields: field ? { [field]: error } : {} });

/** @param {Row} row @param {Place} at @param {Correct} correct */
export function rowForm({ id, values, steps }, at, correct) {
  const roles = [...mainRoles, "tolerance", "duty"];
  const form = openInspector({
    title: [id, values.label, placeWords(at)].filter(Boolean).join(" · "),
    about: [element("ol", "steps", ...steps.map((step) => element("li", "", step)))],
    fields: [...roles.map((name) => roleField(name, values[name])), methodField(values.method),
      choiceField("exposure", "Exposure", exposures, values.exposure), textField("label", "Mode", { value: values.label })],
    verb: "Correct", folded: "Correct this row",
    async submit(typed) {
      const changed = Object.entries(typed).filter(([name, value]) => value !== asRead[name]);
      if (!changed.length) throw refusal("Nothing was changed.");
      await correct({ row: id, set: Object.fromEntries(changed.map(([name, value]) => [name, value || (name === "label" ? "" : "none")])) });
    },
    others: [["This row is no calculation", () => correct({ row: id, remove: true })]],
  });
  const asRead = typedValues(form);
}

/** The figures that stand in the column of this one, or on its line where the table is turned. @param {Figure} figure @param {Figure[]} figures */
function columnOf(figure, figures) {
  const line = lineOf(figure.at);
  const ofOneRow = figures.filter((other) => lineOf(other.at) === line && other.role === figure.role && other.rows?.length === 1);
  if (figure.role && new Set(ofOneRow.map((other) => other.rows[0])).size === ofOneRow.length && ofOneRow.length > 1) return ofOneRow;
  if (figure.group === undefined) return [figure];
  return figures.filter((other) => other === figure || (other.group === figure.group && other.nth === figure.nth && lineOf(other.at) !== line &&
    other.left < figure.right - 0.5 && figure.left < other.right - 0.5));
}

/** @param {Figure} figure @param {Audit} audit @param {Correct} correct @param {(id: string) => void} chooseRow */
export function figureForm(figure, { exhibit, report }, correct, chooseRow) {
  const column = columnOf(figure, exhibit.figures);
  const role = figure.role ?? (["total", "restatement"].includes(figure.account) ? "" : "none");
  const unit = figure.unit ?? "";
  const asRead = figure.number ?? figure.text;
  const roles = [...(role ? [] : [["", `As a ${figure.account}`]]), ["none", "Not used"], ...choices.roles.map(({ name, title }) => [name, title])];
  const unitsFor = (/** @type {string} */ name) => unitOptions(roleNamed(name)?.units ?? [unit]);
  const used = figure.rows?.length ? ["Used in ", ...figure.rows.slice(0, 12).flatMap((id) => [button(id, () => chooseRow(id)), " "])] : [accountWords(figure)];
  const form = openInspector({
    title: `${figure.text} ${unit} · ${placeWords(figure.at)}`,
    about: [element("p", "", ...used), ...(figure.findings ?? []).map((n) => report.findings[n])
      .filter(({ severity }) => severity !== "note").slice(0, 1).map(({ message }) => element("p", "soft", message))],
    fields: [textField("value", "The exhibit prints", { value: asRead }), choiceField("unit", "Unit", unitsFor(role), unit), choiceField("role", "Role", roles, role),
      ...(column.length > 1 ? [tick("column", `Give the unit and the role to all ${count(column.length, "figure")} of this column`)] : [])],
    verb: "Correct",
    async submit(typed) {
      const whole = form.elements.column?.checked;
      const correction = { figures: (whole ? column : [figure]).map(stored), unit: typed.unit };
      if (typed.value !== asRead) correction.value = typed.value;
      if (typed.role !== role || whole || figure.tint === "unread") correction.role = typed.role;
      if (!typed.value) throw refusal('Type the number, or choose the role "Not used".', "value");
      if (!correction.value && !correction.role && typed.unit === unit) throw refusal("Nothing was changed.");
      await correct(correction);
    },
  });
  form.elements.role.addEventListener("change", () => fillSelect(form.elements.unit, unitsFor(form.elements.role.value), unit || undefined));
}

/** @param {Figure} figure */
function accountWords({ account, tint }) {
  if (tint === "unread") return "This figure was not read.";
  return {
    declaration: "Declared for a radio, and held against its rows.", total: "Part of a total.", restatement: "Repeats a figure of a row or a total.",
    regulation: "Quoted from the regulation.", identifier: "Names or counts something; no calculation takes it.",
  }[account] ?? "No calculation takes this figure.";
}

/** @param {Exhibit} exhibit @param {UnreadPart | undefined} part @param {Correct} correct */
export function addRowForm(exhibit, part, correct) {
  const roles = [...mainRoles, "measured", "nominal", "tolerance", "duty", "eirp", "erp"];
  /** @type {Record<string, Figure>} */
  const from = {};
  let active = roles[0];
  const form = openInspector({
    title: "Add a row",
    about: [element("p", "soft", "Click each figure in the exhibit, or type it, and see that its unit is right. Leave out what is not printed.")],
    fields: [methodField(exhibit.rows.at(-1)?.values.method), textField("label", "Mode"), choiceField("exposure", "Exposure", exposures),
      ...mainRoles.map((name) => roleField(name)), ...(part ? [tick("settles", "The unread part holds no further calculation")] : []),
      ...roles.slice(mainRoles.length).map((name) => roleField(name))],
    verb: "Add the row",
    async submit(typed) {
      const add = Object.fromEntries(Object.entries(typed).filter(([, value]) => value));
      if (!roles.some((name) => add[name])) throw refusal("Click a figure, or type it.", roles[0]);
      const pointed = Object.entries(from).filter(([name]) => add[name]).map(([name, figure]) => [name, stored(figure)]);
      await correct({ add, from: Object.fromEntries(pointed), at: part?.at, settles: form.elements.settles?.checked ? part.at : undefined });
    },
    point(figure) {
      const input = form.elements[active];
      from[active] = figure;
      input.value = figure.number ?? figure.text;
      if (figure.unit && roleNamed(active).units.includes(figure.unit)) input.nextElementSibling.value = figure.unit;
      activate(roles.find((name, i) => i > roles.indexOf(active) && !form.elements[name].value) ?? active);
    },
  });
  /** @param {string} name */
  function activate(name) {
    active = name;
    for (const role of roles) form.elements[role].parentElement.classList.toggle("pointing", role === name);
  }
  form.addEventListener("focusin", ({ target }) => roles.includes(target.name) && activate(target.name));
  activate(active);
}

/** @param {UnreadPart} part @param {Correct} correct */
export function noCalculationForm(part, correct) {
  openInspector({
    title: `No calculation · ${placeWords(part.at) || "the unread part"}`,
    fields: [wide(textField("reason", "What it is (optional)", { placeholder: "e.g. a photograph of the device" }))],
    verb: "Mark it so",
    submit: ({ reason }) => correct({ no_calculation: part.at, reason: reason || undefined }),
  });
}

/** @param {Partial<Finding>} finding @param {Correct} correct */
export function dismissForm({ check, rows = [], at }, correct) {
  openInspector({
    title: `Dismiss ${check}`,
    fields: [wide(textField("reason", "Reason", { placeholder: "e.g. the tune-up letter states it" }))],
    verb: "Dismiss",
    async submit({ reason }) {
      if (!reason) throw refusal("Say why; the report will show it.", "reason");
      await correct(rows.length ? { dismiss: check, rows, reason } : { dismiss: check, at, reason });
    },
  });
}

/** @param {Record<string, string>} assumed @param {Correct} correct */
export function assumeForm(assumed, correct) {
  const examples = { frequency: "2437 MHz", distance: "5 mm", gain: "2 dBi", tolerance: "1 dB" };
  openInspector({
    title: "Assume what this exhibit leaves out",
    about: [element("p", "soft", "For this file only. A value never replaces a printed one, and the report says where it was used.")],
    fields: [...Object.entries(examples).map(([name, example]) => textField(name, roleNamed(name).title, { value: assumed[name] ?? "", placeholder: `e.g. ${example}` })),
      choiceField("exposure", "Exposure", [["", "As printed"], ...exposures.slice(1)], assumed.exposure)],
    verb: "Check again",
    submit: (typed) => correct({ assume: Object.fromEntries(Object.entries(typed).filter(([, value]) => value)) }),
  });
}

/** @param {(password: string) => Promise<void>} unlock */
export function passwordForm(unlock) {
  openInspector({
    title: "This file is locked",
    fields: [textField("password", "Password", { type: "password" })],
    verb: "Open it",
    submit: (_, form) => unlock(form.elements.password.value),
  });
}
