// The list of open items. It shows none of their text, so nothing in it needs a blur.

import { fill, h } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { badge } from "../../lib/parts.js";
import { sourceBadge } from "../words.js";

// The API adds this much for threats and self-harm.
const URGENT_PRIORITY = 100;

export function queueList(identity, choose) {
  const element = h("ul.card.flush.queue-list", { "aria-label": "Open items" });
  const buttonOf = (id) => element.querySelector(`[data-item="${id}"]`);
  let drawn = null;

  function entry(item, selected) {
    const { comment, claim } = item;
    const rules = comment.verdict?.violations.map(({ rule }) => rule).join(", ");
    return h(
      "li",
      h(
        "button",
        {
          type: "button",
          "data-item": item.id,
          "aria-current": item.id === selected && "true",
          onclick: () => choose(item),
        },
        h("span.row", h("strong.grow.clip", comment.author), h("span.hint", when(item.opened_at))),
        h(
          "span.row",
          item.priority >= URGENT_PRIORITY && badge("Urgent", "bad"),
          Object.keys(item.reasons).map(sourceBadge),
          h("span.grow.clip.hint", rules),
        ),
        claim &&
          claim.moderator !== identity.name &&
          h("span.hint.clip", `With ${claim.moderator}`),
      ),
    );
  }

  element.show = (items, selected, hasMore) => {
    const entries = items.map((item) => entry(item, selected));
    const shown = JSON.stringify([items, entries.map(({ textContent }) => textContent)]);
    element.hidden = !items.length;
    // Drawing it again would swallow a click that is under way.
    if (shown === drawn) return;
    drawn = shown;
    const focused = document.activeElement.dataset.item;
    fill(element, entries, hasMore && h("li.state.hint", "More appear as these are settled."));
    buttonOf(focused)?.focus({ preventScroll: true });
  };
  element.select = (id) => {
    element.querySelector("[aria-current]")?.removeAttribute("aria-current");
    buttonOf(id)?.setAttribute("aria-current", "true");
    buttonOf(id)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  return element;
}
