// One rule: a line that opens into its editor.

import { ApiError } from "../../lib/api.js";
import { button, choice, field, select, textarea } from "../../lib/controls.js";
import { ask } from "../../lib/dialog.js";
import { fill, h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";
import { badge, notice } from "../../lib/parts.js";
import { idInput, statusBadge } from "../words.js";
import { behaviourLimits } from "./behaviour.js";
import { conditions } from "./conditions.js";
import { exampleList } from "./examples.js";
import { showLearned, showShadow } from "./evidence.js";
import { learnedWords } from "./learned_words.js";
import { refine } from "./refine.js";

const DEFAULTS = {
  text: "",
  action: "warn",
  threshold: 0.5,
  penalise: true,
  rewrites: true,
  shadow: false,
};
const ACTIONS = [
  ["warn", "Warn the author"],
  ["review", "Hold for review"],
  ["block", "Block"],
];
const MATCHERS = {
  words: ["Words and phrases", "One a line. Disguised spellings are caught too."],
  domains: ["Link domains", "One a line, as example.com."],
  patterns: ["Patterns", "Regular expressions (RE2), one a line."],
};

/** The rule as it acts, with its preset and the defaults filled in. */
export function effective(rule, presets) {
  return { ...DEFAULTS, ...presets.get(rule.preset), ...rule };
}

export function hasMatchers(rule) {
  return Object.keys(MATCHERS).some((name) => rule[name]?.length);
}

/** Its `refresh(readiness)` updates all but the controls, so that typing is not disturbed. */
export function ruleCard(bench, id) {
  const { draft, presets, opened } = bench;
  const summary = h("summary");
  const advice = h("div", { role: "status" });
  const words = learnedWords(draft, id);
  const element = h("details.rule", { open: opened.has(id), "aria-label": id }, summary);
  const build = () =>
    element.children.length === 1 && element.append(controls(bench, id, [advice, words]));
  if (element.open) build();
  element.addEventListener("toggle", () => {
    if (!element.open) return opened.delete(id);
    opened.add(id);
    build();
  });

  element.refresh = (readiness) => {
    const rule = effective(draft.rule(id), presets);
    const state = readiness?.[id];
    const badges = [
      draft.isEdited(id) && badge("Unsaved", "accent"),
      rule.shadow && badge("Shadow"),
      (rule.when || rule.unless) && badge("Conditional"),
      state
        ? badge(state.ready ? "Ready" : lack(state), state.ready ? "good" : "neutral")
        : badge("Learning"),
      statusBadge(rule.action),
    ];
    fill(
      summary,
      h(".grow", h(".row", h("strong.grow.clip", id), badges), h("p.muted.clip", rule.text)),
    );
    words.show(state?.learned_words);
    if (advice.textContent === (state?.advice ?? "")) return;
    fill(advice, state?.advice && notice(state.ready ? "good" : "neutral", state.advice));
  };
  return element;
}

function lack({ advice }) {
  return advice?.includes("no text shows") ? "Needs a condition" : "Needs examples";
}

function controls(bench, id, advice) {
  const { draft, presets } = bench;
  const rule = effective(draft.rule(id), presets);
  const inherited = effective({ preset: rule.preset }, presets);
  // What equals the preset's stays unset, so that the rule follows the preset's later changes.
  const bound = (name, read = ({ value }) => value.trim()) => ({
    [typeof rule[name] === "boolean" ? "checked" : "value"]: rule[name] ?? "",
    oninput: ({ target }) =>
      draft.edit(id, { [name]: read(target) === inherited[name] ? null : read(target) }),
  });
  const tick = (name, words, hint) =>
    choice(
      words,
      bound(name, ({ checked }) => checked),
      hint,
    );
  const threshold = {
    type: "number",
    min: 0.01,
    max: 1,
    step: 0.01,
    ...bound("threshold", ({ value }) => (value ? Number(value) : null)),
  };
  const isBehaviour = rule.behaviour && !hasMatchers(rule);
  const saved = draft.saved.effective_rules.find((each) => each.id === id);

  return h(
    ".stack",
    field("Wording", textarea({ rows: 1, maxlength: 2000, ...bound("text") })),
    isBehaviour ? behaviourLimits(rule, bound) : detection(draft, id, advice),
    field("When it is broken", select(ACTIONS, bound("action"))),
    conditions(rule, (changes) => draft.edit(id, changes)),
    h(
      "details",
      h("summary.small", "More options"),
      h(
        ".stack",
        field(
          "What the author is told",
          textarea({ rows: 1, maxlength: 2000, ...bound("reason") }),
        ),
        field(
          "Threshold",
          h("input", threshold),
          "A score at or above it is a violation. Lower is stricter.",
        ),
        tick("shadow", "Shadow mode", "Score and record it, but never act on it."),
        tick("rewrites", "Offer rewrites to warned authors"),
        tick("penalise", "A jury's discard costs the author karma"),
      ),
    ),
    h(
      ".row",
      !isBehaviour && [
        button([icon("spark"), "Refine"], () =>
          refine(bench, id, effective(draft.rule(id), presets).text),
        ),
        saved && button("Learned examples", () => showLearned(bench, id), { kind: "quiet" }),
      ],
      saved?.shadow && button("What it would flag", () => showShadow(bench, id), { kind: "quiet" }),
      !saved && button("Rename", () => rename(bench, id), { kind: "quiet" }),
      h(".grow"),
      button([icon("trash"), "Remove"], () => draft.remove(id), { kind: "quiet bad" }),
    ),
  );
}

/** Only before its first save: examples and statistics are then kept under its id. */
function rename({ draft, opened }, id) {
  function action(data) {
    const wanted = data.get("id");
    if (wanted !== id && draft.isTaken(wanted)) {
      throw new ApiError(409, { detail: `The id "${wanted}" is taken. Choose another` });
    }
    opened.add(wanted);
    draft.edit(id, { id: wanted }, { redraw: true });
  }
  const hint = "Verdicts name the rule by it. It cannot be changed once saved.";
  return ask(
    "Rename the rule",
    { submit: "Rename", action },
    field("Id", idInput({ value: id }), hint),
  );
}

/** By meaning or by lists. The lists stay in their boxes while they are switched off. */
function detection(draft, id, advice) {
  const rule = draft.rule(id);
  const boxes = Object.keys(MATCHERS).map((name) =>
    textarea({ name, value: rule[name]?.join("\n"), spellcheck: "false", oninput: apply }),
  );
  const lists = h(
    ".grid.matchers",
    boxes.map((box) => field(MATCHERS[box.name][0], box, MATCHERS[box.name][1])),
  );
  const examples = h(
    ".stack",
    h(".grid.examples", exampleList(draft, id, "violating"), exampleList(draft, id, "allowed")),
    advice,
  );
  const way = (words, byLists) =>
    choice(words, {
      type: "radio",
      name: `way-${id}`,
      checked: byLists === hasMatchers(rule),
      onchange: () => {
        show(byLists);
        apply();
      },
    });

  function show(byLists) {
    lists.hidden = !byLists;
    examples.hidden = byLists;
  }
  function apply() {
    const lines = ({ value }) =>
      value
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean);
    draft.edit(
      id,
      Object.fromEntries(boxes.map((box) => [box.name, lists.hidden ? null : lines(box)])),
    );
  }
  show(hasMatchers(rule));
  const ways = h(
    ".row.ways",
    way("Meaning, from examples", false),
    way("Words, links or patterns", true),
  );
  return [h("fieldset", h("legend.small", "Judge by"), ways), examples, lists];
}
