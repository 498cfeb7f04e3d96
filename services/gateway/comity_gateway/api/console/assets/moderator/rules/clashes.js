// Asking whose edit stands, where two moderators changed the same thing.

import { choice } from "../../lib/controls.js";
import { ask } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";

/** Resolves to the keys of the clashes in which theirs stands, or to undefined if dismissed. */
export function settleClashes(clashes) {
  const action = (data) =>
    new Set(clashes.map(({ key }) => key).filter((key) => data.get(key) === "theirs"));
  return ask(
    "Somebody else changed this too",
    { submit: "Save", action, wide: true },
    h(
      "p.muted",
      "Everything else that they and you changed is kept. Choose which of these stands.",
    ),
    clashes.map(options),
  );
}

function options(clash) {
  const option = (name, side) => {
    const attributes = { type: "radio", name: clash.key, value: side, required: true, boxed: true };
    return choice(h("strong", name), attributes, h("span.written", describe(clash, clash[side])));
  };
  const legend = h("legend", clash.field ? `${clash.id}: ${clash.field}` : clash.id);
  return h("fieldset", legend, h(".grid", option("Yours", "mine"), option("Theirs", "theirs")));
}

function describe({ field }, value) {
  if (field && value?.constructor === Object) return JSON.stringify(value);
  if (field) return String(value ?? "The default");
  return value ? `Keep the rule, as edited. ${value.text ?? ""}` : "Remove the rule.";
}
