// Choosing among the presets.

import { choice } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { label } from "../lib/format.js";

/** Checkboxes named "preset". */
export function presetChoices(legend, presets, checked = []) {
  const boxes = presets.map(({ id, text }) => {
    const attributes = { name: "preset", value: id, checked: checked.includes(id), boxed: true };
    return choice(
      h("strong", label(id).replaceAll("-", " ")),
      attributes,
      h("span.gist", { title: text }, text),
    );
  });
  return h("fieldset", h("legend", legend), h(".grid.presets", boxes));
}
