// The controls that rule on a comment.

import { button, choice } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";

export const RULE_KEYS = 9;

/** `rule({ violates, remove, teach, reason })` sends it. With `keys`, each control shows its key. */
export function rulingControls(community, comment, rule, { keys = false, teach = true } = {}) {
  const flagged = new Set(comment.verdict?.violations.map((each) => each.rule));
  const key = (name) => keys && h("kbd", { "aria-hidden": "true" }, name);
  const ticks = community.rules.map(({ id }, at) =>
    choice([id, at < RULE_KEYS && key(at + 1)], {
      value: id,
      checked: flagged.has(id),
      onchange: () => {
        advice.hidden = true;
        noRule.control.checked = false;
      },
    }),
  );
  const note = h("input", {
    "aria-label": "Note for the audit log",
    placeholder: "Note for the audit log (optional)",
    maxlength: 2000,
  });
  const advice = h(
    "p.advice.bad",
    { role: "alert", hidden: true },
    "Tick the rule that it breaks first, or “No rule”.",
  );
  const noRule = choice(["No rule", key("0")], {
    onchange: () => {
      advice.hidden = true;
      for (const { control } of ticks) control.checked = false;
    },
  });
  const teaching = choice(["Teach the judge", key("T")], { checked: teach });
  const send = (violates, remove = false) =>
    rule({ violates, remove, teach: teaching.control.checked, reason: note.value.trim() || null });

  const publish = button([icon("check"), "Publish", key("A")], () => send([]), { kind: "good" });
  const remove = button(
    [icon("close"), "Remove", key("R")],
    () => {
      const violates = ticks
        .map(({ control }) => control)
        .filter(({ checked }) => checked)
        .map(({ value }) => value);
      if (noRule.control.checked) return send([], true);
      advice.hidden = violates.length > 0;
      return violates.length && send(violates);
    },
    { kind: "bad" },
  );

  const element = h(
    ".ruling.stack.tight",
    h(
      "fieldset",
      h("legend.unseen", "Rules that it breaks"),
      h(".row.chips", h("span.hint", { "aria-hidden": "true" }, "Breaks"), ticks, noRule),
    ),
    advice,
    h(".row", publish, remove, h(".grow.note", note), h(".chips", teaching)),
  );
  return Object.assign(element, { buttons: { publish, remove }, ticks, noRule, teaching });
}
