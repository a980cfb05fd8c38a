// The panel in which one correction is made at a time.
import { button, byId, element } from "./common.js";
import { showFaults, typedValues } from "./fields.js";

/** @import {Figure} from "./types.js" */

/**
 * @typedef {object} Panel
 * @property {string} title
 * @property {Node[]} [about] What stands above the fields.
 * @property {HTMLElement[]} fields
 * @property {string} verb The words of the main button.
 * @property {(typed: Record<string, string>, form: HTMLFormElement) => Promise<void>} submit
 * @property {[words: string, act: () => Promise<void>][]} [others] Further buttons.
 * @property {(figure: Figure) => void} [point] Takes the figures that are clicked while the panel is open.
 * @property {string} [folded] Puts the form behind a line with these words, so that the panel covers less.
 */

const panel = byId("inspector");
/** @type {Panel["point"]} */
let point;
/** @type {HTMLElement | null} */
let opener = null;

/** @param {Panel} content @returns {HTMLFormElement} */
export function openInspector(content) {
  if (!panel.contains(document.activeElement)) opener = document.activeElement;
  point = content.point;
  const problem = Object.assign(element("p", "problem fail"), { role: "alert" });
  const form = element("form", "", element("div", "fields", ...content.fields), problem);

  /** @param {() => Promise<void>} task */
  async function run(task) {
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    problem.textContent = "";
    showFaults(form, {});
    try {
      await task();
      if (panel.contains(form)) closeInspector();
    } catch (error) {
      if (error.name !== "AbortError" && !showFaults(form, error.fields ?? {})) {
        problem.textContent = error.message.replace(/^correction \d+: /, "");
        problem.scrollIntoView({ block: "center" });
      }
    }
    form.ariaBusy = "false";
  }

  form.append(element("p", "choices", element("button", "primary", content.verb), ...(content.others ?? []).map(([words, act]) => button(words, () => run(act)))));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    run(() => content.submit(typedValues(form), form));
  });
  const title = Object.assign(element("h2", "", content.title), { id: "inspector-title" });
  panel.replaceChildren(element("header", "", title, button("Close", closeInspector)), ...(content.about ?? []),
    content.folded ? element("details", "", element("summary", "", content.folded), form) : form);
  panel.hidden = false;
  panel.scrollTop = 0;
  const first = panel.querySelector("summary, input, select");
  first.focus({ preventScroll: true });
  first.select?.();
  return form;
}

export function closeInspector() {
  const hadFocus = panel.contains(document.activeElement);
  panel.hidden = true;
  panel.replaceChildren();
  point = undefined;
  // After a new audit the button that opened the panel is gone, and the verdict is what matters.
  if (hadFocus) (opener?.isConnected ? opener : byId("report").querySelector("article"))?.focus({ preventScroll: true });
}

/** Offers a clicked figure to the open panel, and reports whether it was taken. @param {Figure} figure */
export function pointAt(figure) {
  point?.(figure);
  return Boolean(point);
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !panel.hidden) closeInspector();
});
