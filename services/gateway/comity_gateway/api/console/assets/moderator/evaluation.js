// One ACES evaluation: how far it has come, what it found, and a moderator's say in it.

import { path } from "../lib/api.js";
import { bars } from "../lib/charts.js";
import { button, choice, field, textarea } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { label, sentence, when } from "../lib/format.js";
import { badge, notice } from "../lib/parts.js";
import { written } from "../lib/text.js";
import { RESTRICTIONS, statusBadge } from "./words.js";

const STAGES = ["Trust", "Reasons", "Declare", "Pick"];

/** A list gives an `opener` for the post, and is shown how the post begins. */
export function evaluationDetails(api, evaluation, changed, opener) {
  const { stage, outcome, banner, tally, actions, appeal, cause } = evaluation;
  const route = path`/comments/${evaluation.comment}/evaluation/ruling`;
  const uphold = () => api.post(route, { overrule: null }).then(changed);
  const overrule = async () =>
    (await askToOverrule(evaluation, (ruling) => api.post(route, ruling))) && changed();
  return h(
    ".stack.tight",
    h(
      ".row",
      stage ? badge(`Stage ${stage}`, "info") : statusBadge(outcome),
      evaluation.overruled && badge("Overruled"),
      appeal && badge(`Appeal ${appeal}`, appeal === "open" ? "caution" : "neutral"),
      h(
        "span.hint.grow",
        `In ${evaluation.cluster}, started by ${evaluation.trigger} `,
        when(evaluation.created_at),
      ),
      opener,
    ),
    opener && evaluation.excerpt && h(".clamped", written(evaluation.excerpt)),
    stage && progress(evaluation),
    banner && notice("neutral", h("p.written", banner)),
    !stage && tally && bars(Object.entries(tally).map(trustOf), 1),
    cause && h("p.hint", sentence(cause)),
    evaluation.appeal_reason &&
      h("p.written.excerpt", h("strong", "The author says: "), evaluation.appeal_reason),
    h(
      ".row",
      h(
        ".row.grow",
        actions.map((each) => badge(RESTRICTIONS[each])),
      ),
      (appeal === "open" || actions.includes("escalate")) &&
        button("Keep the result", uphold, { kind: "small" }),
      button(stage ? "Stop" : "Overrule", overrule, { kind: "small" }),
    ),
  );
}

function progress({ stage, panel, answered }) {
  const step = (name, at) =>
    h(
      "li",
      { class: at + 1 < stage && "done", "aria-current": at + 1 === stage && "step" },
      `${at + 1} ${name}`,
    );
  const groups = Object.entries(answered ?? {}).map(([group, value]) => ({
    name: label(group),
    value,
    colour: 3,
    text: `${value} of ${panel}`,
  }));
  return [h("ol.stages", STAGES.map(step)), panel > 0 && bars(groups, panel)];
}

function trustOf([group, { yes, no, not_applicable: neither }]) {
  const asked = yes + no + neither;
  const text = yes + no ? `${yes} of ${asked} trust it` : `${neither} of ${asked} see no claim`;
  return { name: label(group), value: yes / asked, text };
}

function askToOverrule({ stage, banner }, send) {
  const action = (data) =>
    send({
      overrule: { actions: data.getAll("actions"), banner: data.get("banner").trim() || null },
      reason: data.get("reason").trim() || null,
    });
  const ticks = Object.entries(RESTRICTIONS)
    .filter(([value]) => value !== "escalate")
    .map(([value, words]) => choice(words, { name: "actions", value }));
  return ask(
    stage ? "Stop this evaluation" : "Overrule this evaluation",
    { submit: stage ? "Stop" : "Overrule", action },
    h(
      "fieldset",
      h("legend", "What should apply instead? Tick nothing to lift it all."),
      h(".stack.tight", ticks),
    ),
    field("Banner (optional)", textarea({ name: "banner", placeholder: banner })),
    field("Note for the audit log (optional)", h("input", { name: "reason", maxlength: 2000 })),
  );
}
