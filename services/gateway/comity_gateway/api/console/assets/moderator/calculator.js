// A few numbers in, and an answer that follows them as they are typed.

import { field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { debounced } from "../lib/live.js";
import { card, notice } from "../lib/parts.js";
import { loaded } from "../lib/states.js";

const PAUSE_MS = 250;

/** `inputs` maps a name to [label, attributes]. `answer` gets the numbers by name. */
export function calculator(heading, inputs, answer) {
  const boxes = Object.entries(inputs).map(([name, [, attributes]]) =>
    h("input", { name, type: "number", required: true, ...attributes }),
  );
  const result = loaded(async () => {
    const wrong = boxes.find((box) => !box.validity.valid);
    if (wrong) return notice("caution", `${inputs[wrong.name][0]}: ${wrong.validationMessage}`);
    try {
      return await answer(Object.fromEntries(boxes.map((box) => [box.name, box.valueAsNumber])));
    } catch (error) {
      if (error.status !== 422) throw error;
      return notice("caution", error.message);
    }
  });
  result.ariaLive = "polite";
  const fields = boxes.map((box) => field(inputs[box.name][0], box));
  return card(
    heading,
    h(".grid.numbers", { oninput: debounced(PAUSE_MS, result.reload) }, fields),
    result,
  );
}
