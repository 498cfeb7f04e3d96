// The queue's keyboard shortcuts.

import { dialog } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";

const HELP = [
  ["A", "Publish: the comment is fine"],
  ["R", "Remove it, for the ticked rules"],
  ["1–9", "Tick or untick a rule"],
  ["0", "Name no rule"],
  ["T", "Teach the judge, or do not"],
  ["S", "Show what is blurred"],
  ["M", "Jump to the next marked passage"],
  ["J", "Next item"],
  ["K", "Previous item"],
  ["U", "Undo your last ruling"],
  ["?", "This list"],
];

export function showKeys() {
  dialog("Keyboard shortcuts", () =>
    h(
      "ul.shortcuts",
      HELP.map(([key, meaning]) => h("li", h("kbd", key), meaning)),
    ),
  );
}

/** `actions` maps a key, in lower case, to a function. */
export function listenForKeys(actions, signal) {
  const onKey = (event) => {
    const isTyping = event.target.matches("textarea, select, input:not([type=checkbox])");
    if (isTyping && event.key === "Escape") event.target.blur();
    // A key that is held down must not rule on one comment after another.
    if (isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    // On a layout without Latin letters, the key's place stands for the letter.
    const key = /^[ -~]$/.test(event.key) ? event.key : event.code.replace(/^(Key|Digit)/, "");
    const action = actions[key.toLowerCase()];
    if (!action || document.querySelector("dialog")) return;
    event.preventDefault();
    action();
  };
  document.addEventListener("keydown", onKey, { signal });
}
