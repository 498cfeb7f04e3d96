// Labelled controls, and buttons and forms that show their work and their failures.

import { ApiError } from "./api.js";
import { fill, h } from "./dom.js";
import { icon } from "./icons.js";
import { notice } from "./parts.js";
import { toast } from "./toast.js";

let fields = 0;

export function field(name, control, hint) {
  control.id = `field-${++fields}`;
  if (hint) control.setAttribute("aria-describedby", `${control.id}-hint`);
  const help = hint && h("p.hint", { id: `${control.id}-hint` }, hint);
  return h(".field", h("label", { for: control.id }, name), control, help);
}

/** A checkbox, or with `type: "radio"` a radio button. */
export function choice(name, { boxed, ...attributes }, hint) {
  const input = h("input", { type: "checkbox", ...attributes });
  return h(
    "label.choice",
    { class: boxed && "boxed" },
    input,
    h("span", name, hint && h("span.hint", hint)),
  );
}

/** `options` is a list of [value, text]. */
export function select(options, attributes = {}) {
  return h(
    "select",
    attributes,
    options.map(([value, text]) => h("option", { value }, text)),
  );
}

export function textarea({ rows = 2, ...attributes } = {}) {
  return h("textarea", { rows, dir: "auto", style: { "--rows": rows }, ...attributes });
}

/** While `action` runs, further clicks do nothing. `kind` is a list of classes: "primary small". */
export function button(content, action, { kind = "", ...attributes } = {}) {
  const element = h("button.button", { type: "button", class: kind, ...attributes }, content);
  element.addEventListener("click", () =>
    working(element, action, (error) => toast(error.message, "bad")),
  );
  return element;
}

export function iconButton(iconName, name, action) {
  return button(icon(iconName), action, { kind: "quiet square", "aria-label": name, title: name });
}

/** `action` gets the FormData. If it fails, the cause is shown and what was typed stays. */
export function form({ submit, action, kind = "primary", beside }, ...content) {
  const problem = h("div", { hidden: true });
  const send = h("button.button", { type: "submit", class: kind }, submit);
  const element = h("form.stack", content, problem, h(".row", send, beside));
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    problem.hidden = true;
    working(
      send,
      () => action(new FormData(element), element),
      (error) => {
        fill(problem, notice("bad", error.message)).hidden = false;
      },
    );
  });
  return element;
}

/** Shows a failure. One that is not the API's is a fault in the page, so it is logged too. */
export function report(error, show) {
  if (error.name === "AbortError") return;
  if (!(error instanceof ApiError)) console.error(error);
  show(error);
}

async function working(element, action, showFailure) {
  if (element.ariaBusy === "true") return;
  // Not `disabled`, which would drop the keyboard's focus.
  element.ariaBusy = "true";
  try {
    await action();
  } catch (error) {
    report(error, showFailure);
  } finally {
    element.ariaBusy = null;
  }
}
