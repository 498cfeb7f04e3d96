// Short messages that say what just happened.

import { foreground, h } from "./dom.js";
import { notice } from "./parts.js";

const SHOWN_MS = 5000;
const ERROR_SHOWN_MS = 10000;

// It is there from the start, or a screen reader would miss the first message.
const shelf = document.body.appendChild(h(".toasts", { "aria-live": "polite" }));

export function toast(message, tone = "good") {
  const shown = notice(tone, message);
  shown.classList.add("toast");
  const host = foreground();
  if (shelf.parentNode !== host) host.append(shelf);
  shelf.replaceChildren(shown);
  setTimeout(() => shown.remove(), tone === "bad" ? ERROR_SHOWN_MS : SHOWN_MS);
}
