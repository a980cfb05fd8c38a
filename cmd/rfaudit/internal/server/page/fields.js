// The fields of forms, each with room for its own error.
import { element } from "./common.js";

/** @typedef {[value: string, words: string]} Option */

let made = 0;

/** @param {string} title @param {HTMLElement} control @param {...HTMLElement} beside */
function field(title, control, ...beside) {
  control.id = `field${++made}`;
  const fault = Object.assign(element("span", "fault"), { id: `${control.id}-fault` });
  control.setAttribute("aria-describedby", fault.id);
  return element("div", "", Object.assign(element("label", "", title), { htmlFor: control.id }), element("span", "quantity", control, ...beside), fault);
}

/** @param {Option[]} options @param {string} [chosen] @returns {HTMLSelectElement} */
export function select(options, chosen) {
  const list = element("select", "");
  fillSelect(list, options, chosen);
  return list;
}

/** @param {HTMLSelectElement} list @param {Option[]} options @param {string} [chosen] */
export function fillSelect(list, options, chosen) {
  list.replaceChildren(...options.map(([value, words]) => new Option(words, value, false, value === chosen)));
}

/** @param {string[]} units @returns {Option[]} */
export const unitOptions = (units) => units.map((unit) => [unit, unit.replace("m2", "m²") || "plain"]);

/** @param {string} name @param {string} title @param {Partial<HTMLInputElement>} [properties] */
export const textField = (name, title, properties) => field(title, Object.assign(element("input", ""), { name, autocomplete: "off" }, properties));

/** @param {string} name @param {string} title @param {Option[]} options @param {string} [chosen] */
export const choiceField = (name, title, options, chosen) => field(title, Object.assign(select(options, chosen), { name, className: "whole" }));

/** A number beside a list of its units. @param {string} name @param {string} title @param {string[]} units @param {string} [typed] Such as "5 mm". */
export function quantityField(name, title, units, typed = "") {
  const unit = typed ? units.find((known) => typed.endsWith(` ${known}`)) ?? "" : units[0];
  const input = Object.assign(element("input", ""), { name, autocomplete: "off", value: typed.slice(0, unit ? -unit.length - 1 : undefined) });
  return field(title, input, Object.assign(select(unitOptions(units), unit), { ariaLabel: `Unit of ${title.toLowerCase()}` }));
}

/** What is typed in a field. A bare number takes the unit beside it; one typed with a unit keeps that.
 * @param {HTMLInputElement | HTMLSelectElement} control */
export function typedIn(control) {
  const typed = control.value.trim();
  const unit = control.nextElementSibling?.value;
  return unit && /^[^a-z%]*$/i.test(typed.replace(/\bto\b/, "")) && typed ? `${typed} ${unit}` : typed;
}

/** @param {HTMLElement} form @returns {Record<string, string>} */
export function typedValues(form) {
  return Object.fromEntries([...form.querySelectorAll('[name]:not([type="checkbox"])')].map((control) => [control.name, typedIn(control)]));
}

/** Puts each error beside its field and goes to the first. Reports whether any had a field.
 * @param {HTMLElement} form @param {Record<string, string>} faults By the name of the field. */
export function showFaults(form, faults) {
  let first;
  for (const control of form.querySelectorAll("[name][aria-describedby]")) {
    const fault = faults[control.name];
    control.ariaInvalid = String(Boolean(fault));
    document.getElementById(control.getAttribute("aria-describedby")).textContent = fault ?? "";
    if (fault) first ??= control;
  }
  first?.focus();
  return Boolean(first);
}
