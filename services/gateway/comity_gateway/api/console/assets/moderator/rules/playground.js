// Judging a text under the draft, as either is typed.

import { button, choice, field, report, textarea } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { duration, sentence } from "../../lib/format.js";
import { debounced } from "../../lib/live.js";
import { card, meter, notice } from "../../lib/parts.js";
import { perTab } from "../../lib/storage.js";
import { spansOf, written } from "../../lib/text.js";
import { statusBadge, TIERS } from "../words.js";
import { poster } from "./conditions.js";
import { named } from "./draft.js";
import { effective, hasMatchers } from "./rule_card.js";

const PAUSE_MS = 300;
// With nothing typed, a trial is still how the draft's readiness is learned.
const ANY_TEXT = "Hello.";
const SAMPLES = [
  "Thanks, that was a useful read.",
  "Only an idiot would post this.",
  "Check out my channel and subscribe!",
];

export function playground({ api, draft, presets, signal }, onReadiness) {
  const later = debounced(PAUSE_MS, judge);
  const text = textarea({
    rows: 3,
    value: perTab.get("playground"),
    placeholder: "Type a comment",
    oninput: changed,
  });
  const parent = textarea({ rows: 1, oninput: changed });
  const who = poster(changed);
  const useLlm = choice("Ask the LLM, if one is set", { checked: true, onchange: changed });
  const result = h(".stack.result", { "aria-live": "polite" });
  let isJudging = false;
  let edits = 0;

  function changed() {
    edits++;
    perTab.set("playground", text.value);
    result.ariaBusy = "true";
    later();
  }

  /** One trial at a time: each may have the judge learn a draft. */
  async function judge() {
    if (isJudging || signal.aborted) return;
    const [asOf, typed, rules] = [edits, text.value.trim() && text.value, draft.rules];
    isJudging = true;
    try {
      const { context, ...author } = who.read();
      const trial = await api.post("/playground", {
        rules,
        text: typed || ANY_TEXT,
        ...author,
        context: { ...context, parent: parent.value.trim() ? parent.value : null },
        use_llm: Boolean(typed) && useLlm.control.checked,
      });
      if (asOf === edits) {
        onReadiness(trial.readiness);
        show(typed ? outcome(typed, trial) : samples());
      }
    } catch (error) {
      report(error, () =>
        show(notice("bad", named(error, rules).message), h("div", button("Try again", judge))),
      );
    }
    isJudging = false;
    if (asOf === edits) result.ariaBusy = null;
    else judge();
  }

  function show(...content) {
    const focused = result.contains(document.activeElement) && document.activeElement.ariaLabel;
    fill(result, content);
    [...result.querySelectorAll("button")].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
  }

  function samples() {
    const use = (sample) => {
      text.value = sample;
      text.focus();
      changed();
    };
    return h(
      ".row",
      h("span.hint", "Or try:"),
      SAMPLES.map((each) => button(each, () => use(each), { kind: "small" })),
    );
  }

  function outcome(typed, { verdict, seconds }) {
    const doubts = verdict.unassessed.map(({ rule, cause }) =>
      h("li", h("strong", `${rule}: `), sentence(cause)),
    );
    const violations = [...verdict.violations, ...verdict.shadow_violations];
    return [
      h(
        ".row.verdict",
        statusBadge(verdict.decision),
        h("span.muted.small", `${TIERS[verdict.decided_by]} · ${duration(seconds)}`),
      ),
      spansOf({ violations }).length > 0 &&
        h(".well.excerpt", written(typed, spansOf({ violations }))),
      violations.map(({ rule, reason }) => h("p.small", h("strong", `${rule}: `), reason)),
      verdict.provisional &&
        notice("caution", "The LLM was late, so this is the best answer so far."),
      verdict.failure && notice("caution", sentence(verdict.failure)),
      h(
        "ul.scores",
        h(
          "li.hint",
          h("span", "Rule"),
          h("span", "Score"),
          h("span"),
          h("span", "Keep as example"),
        ),
        draft.rules.map((rule) =>
          score(effective(rule, presets), verdict.scores[rule.id] ?? 0, typed),
        ),
      ),
      doubts.length > 0 && h("ul.hint", doubts),
    ];
  }

  function score(rule, value, typed) {
    const keep = (words, list, name) =>
      button(words, () => draft.keepExample(rule.id, typed, list === "violating"), {
        kind: "small",
        "aria-label": `${words}: keep as ${name} example of ${rule.id}`,
        "aria-pressed": String(rule[list]?.includes(typed) ?? false),
      });
    const tone = value >= rule.threshold ? "bad" : "accent";
    return h(
      "li",
      h("span.clip", { title: rule.id }, rule.id),
      meter(value, { name: `Score of ${rule.id}`, tone, tick: rule.threshold }),
      h("span.number.muted", value.toFixed(2)),
      h(
        ".keep",
        !hasMatchers(rule) && !rule.behaviour && [
          keep("Breaks", "violating", "a violating"),
          keep("Fine", "allowed", "an allowed"),
        ],
      ),
    );
  }

  draft.addEventListener("change", changed);
  if (!text.value) show(samples());
  if (text.value || draft.isDirty || !draft.saved.readiness) judge();
  return card(
    { title: "Playground", hint: "It uses your unsaved changes. Nothing is stored." },
    field("Comment to try", text),
    result,
    h(
      "details",
      h("summary.small.muted", "Options"),
      h(".stack.tight", field("In reply to", parent), who.element, useLlm),
    ),
  );
}
