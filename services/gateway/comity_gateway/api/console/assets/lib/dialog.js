// Modal dialogs.

import { button, form, iconButton } from "./controls.js";
import { h } from "./dom.js";

/** `content(close)` gives the body. Resolves to what `close` is given, or undefined if dismissed. */
export function dialog(title, content, { wide = false } = {}) {
  return new Promise((resolve) => {
    const close = (result) => {
      element.close();
      element.remove();
      resolve(result);
    };
    const heading = h("header.row", h("h2.grow", title), iconButton("close", "Close", close));
    const attributes = { "aria-label": title, class: wide && "wide", onclose: () => close() };
    const element = h("dialog", attributes, h(".stack", heading, content(close)));
    document.body.append(element);
    element.showModal();
    element.querySelector("input, textarea, select")?.focus();
  });
}

/** A form that stays open, with what was typed, until `action` succeeds. Resolves to its result. */
export function ask(title, { submit, action, kind, wide }, ...content) {
  const body = (close) => {
    const beside = button("Cancel", () => close(), { kind: "quiet" });
    return form(
      { submit, kind, beside, action: async (data) => close((await action(data)) ?? true) },
      content,
    );
  };
  return dialog(title, body, { wide });
}

/** Asks before something that cannot be taken back. */
export function confirm(title, consequence, submit, action) {
  return ask(title, { submit, action, kind: "primary bad" }, h("p", consequence));
}
