// What is weak in a rule, and proposals to accept or edit.

import { choice, field, form, textarea } from "../../lib/controls.js";
import { dialog } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { label, sentence } from "../../lib/format.js";
import { notice } from "../../lib/parts.js";
import { loaded } from "../../lib/states.js";
import { toast } from "../../lib/toast.js";

const EXAMPLES = { violating: "Breaks the rule", allowed: "Is fine" };

export function refine({ api, draft }, id, text) {
  const rule = draft.rule(id);
  const content = (close) =>
    loaded(async () => {
      const sent = { id, text, violating: rule.violating, allowed: rule.allowed };
      const { findings, proposals, failure } = await api.post("/rules/refine", sent);
      const accept = (changes) => {
        draft.edit(id, changes, { redraw: true });
        close();
        toast("The proposal is in your draft. Try it, then save.");
      };
      return [
        h("blockquote.well.written", text),
        findings.length
          ? findings.map(finding)
          : notice("good", "Nothing weak was found in its wording or examples."),
        proposals.map((each) => proposal(each, rule, accept)),
        failure && h("p.hint", sentence(failure)),
      ];
    });
  dialog(`Refine ${id}`, content, { wide: true });
}

function finding({ kind, message, quote }) {
  return notice(
    "caution",
    h("strong", `${label(kind)}. `),
    message,
    quote && !message.includes(quote) && h("p.muted.written", `“${quote}”`),
  );
}

function proposal(offer, rule, accept) {
  const { preset = null } = offer.rule;
  // A preset brings its own examples.
  const offered = (list) =>
    preset ? [] : offer[list].filter((text) => !rule[list]?.includes(text));
  const ticks = Object.entries(EXAMPLES)
    .filter(([list]) => offered(list).length)
    .map(([list, title]) => {
      const boxes = offered(list).map((text, at) =>
        choice(h("span.written", text), { name: list, value: at, checked: true }),
      );
      return h("fieldset", h("legend.small", title), h(".stack.tight", boxes));
    });
  const wording = textarea({ value: offer.text, required: true, maxlength: 2000 });

  function action(data) {
    const kept = (list) => [
      ...(rule[list] ?? []),
      ...data.getAll(list).map((at) => offered(list)[at]),
    ];
    const text = preset && wording.value === offer.text ? null : wording.value.trim();
    accept({
      preset: preset ?? rule.preset,
      text,
      violating: kept("violating"),
      allowed: kept("allowed"),
    });
  }

  const title = preset ? `Use the ${preset} preset` : "Proposed wording";
  return h(
    "section.card",
    { "aria-label": title },
    form(
      { submit: "Accept", action },
      field(title, wording, offer.note),
      ticks.length > 0 && h(".grid", ticks),
    ),
  );
}
