// Showing a secret, the one time that it can be seen.

import { button, field } from "../../lib/controls.js";
import { dialog } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";
import { notice } from "../../lib/parts.js";

export function showSecret(title, secret) {
  const box = h("input.secret", { readonly: true, value: secret, onfocus: () => box.select() });
  const outcome = h("span.muted", { role: "status" });
  async function copy() {
    try {
      await navigator.clipboard.writeText(secret);
      outcome.textContent = "Copied.";
    } catch {
      // There is no clipboard over plain HTTP.
      box.focus();
      outcome.textContent = "It is selected: copy it with the keyboard.";
    }
  }
  return dialog(title, (close) => [
    notice("caution", "Copy it now. It will not be shown again."),
    field("Secret", box),
    h(
      ".row",
      button([icon("copy"), "Copy"], copy, { kind: "primary" }),
      button("Done", close),
      outcome,
    ),
  ]);
}
