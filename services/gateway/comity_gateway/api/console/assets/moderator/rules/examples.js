// A rule's written examples of one kind. The last box is always empty, ready for the next.

import { button, iconButton, textarea } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { count } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";

const SHOWN_AT_FIRST = 8;
const SHOWN_AT_A_TIME = 100;
const KINDS = {
  violating: { title: "Breaks the rule", name: "Violating example", tone: "bad", icon: "close" },
  allowed: { title: "Is fine", name: "Allowed example", tone: "good", icon: "check" },
};

export function exampleList(draft, id, list) {
  const kind = KINDS[list];
  const earlier = [...(draft.rule(id)[list] ?? [])];
  const rows = h("ul");
  const more = button("", () => reveal(SHOWN_AT_A_TIME), { kind: "quiet small" });
  const boxes = () => [...rows.querySelectorAll("textarea")];

  function write() {
    // A box turns CRLF into LF, so one that was not edited gives back what it was given.
    const texts = boxes()
      .map((box) => box.given ?? box.value)
      .filter((text) => text.trim());
    draft.edit(id, { [list]: [...new Set([...earlier, ...texts])] });
    if (boxes().at(-1).value) rows.append(row(""));
  }

  function row(text) {
    const box = textarea({
      rows: 1,
      value: text,
      "aria-label": kind.name,
      placeholder: "Add an example",
    });
    const remove = iconButton("close", "Remove this example", () => {
      item.nextElementSibling.firstChild.focus();
      item.remove();
      write();
    });
    const item = h("li", box, remove);
    box.given = text;
    box.addEventListener("input", () => {
      box.given = null;
      write();
    });
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      boxes().at(-1).focus();
    });
    box.addEventListener("paste", (event) => {
      const lines = event.clipboardData
        .getData("text")
        .split(/\r?\n/)
        .filter((line) => line.trim());
      if (box.value || lines.length < 2) return;
      event.preventDefault();
      item.before(...lines.map(row));
      write();
    });
    return item;
  }

  function reveal(howMany) {
    rows.prepend(...earlier.splice(-howMany).map(row));
    more.textContent = `Show earlier (${count(earlier.length, "example")})`;
    more.hidden = !earlier.length;
  }

  rows.append(row(""));
  reveal(SHOWN_AT_FIRST);
  return h("fieldset", h(`legend.small.${kind.tone}`, icon(kind.icon), kind.title), more, rows);
}
