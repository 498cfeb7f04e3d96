// The rules, with the playground beside them.

import { button, field, form, textarea } from "../../lib/controls.js";
import { ask, confirm } from "../../lib/dialog.js";
import { fill, h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";
import { notice } from "../../lib/parts.js";
import { empty } from "../../lib/states.js";
import { toast } from "../../lib/toast.js";
import { presetChoices } from "../presets.js";
import { root } from "../session.js";
import { Draft } from "./draft.js";
import { playground } from "./playground.js";
import { ruleCard } from "./rule_card.js";

export default async function editor(context) {
  const presets = new Map((await root.get("/presets")).items.map((each) => [each.id, each]));
  const draft = new Draft(context);
  const opened = new Set();
  const list = h(".card.flush.rule-list");
  const bench = { ...context, draft, presets, opened };
  let cards = [];
  let readiness = draft.saved.readiness;

  function draw() {
    cards = draft.rules.map(({ id }) => ruleCard(bench, id));
    fill(
      list,
      cards.length
        ? cards
        : empty("rules", "No rules yet", "Write one above, or start from a preset."),
    );
    refresh();
  }

  function refresh() {
    for (const each of cards) each.refresh(readiness);
  }

  const trying = playground(bench, (latest) => {
    readiness = latest;
    refresh();
  });
  draft.addEventListener("replace", draw);
  draft.addEventListener("change", refresh);
  draw();
  const workspace = h(".beside", h(".stack", composer(bench, list), list), trying);
  return [workspace, saveBar(bench, workspace)];
}

function composer({ draft, presets, opened }, list) {
  const text = textarea({
    rows: 1,
    required: true,
    maxlength: 2000,
    placeholder: "No buying or selling of tickets.",
  });
  text.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    text.form.requestSubmit();
  });

  function add() {
    if (!text.value.trim()) return;
    const id = draft.freeId(text.value);
    opened.clear();
    opened.add(id);
    draft.add({ id, text: text.value.trim() });
    text.value = "";
    list.querySelector(".examples textarea").focus();
  }

  function addPresets() {
    const unused = [...presets.values()].filter(({ id }) => !draft.rule(id));
    if (!unused.length) return toast("Every preset is in use.", "info");
    const action = (data) => draft.add(...data.getAll("preset").map((id) => ({ id, preset: id })));
    return ask(
      "Add presets",
      { submit: "Add", action, wide: true },
      presetChoices("Ready-made rules", unused),
    );
  }

  const options = {
    submit: [icon("plus"), "Add rule"],
    action: add,
    beside: button("Add a preset", addPresets),
  };
  return h(".card", form(options, field("New rule, in plain words", text)));
}

function saveBar({ draft, link }, workspace) {
  const problem = h(".problem", { hidden: true });
  async function save() {
    problem.hidden = true;
    // What was typed during the save would be replaced by its answer.
    workspace.inert = true;
    try {
      if (await draft.save()) toast(`Saved as version ${draft.saved.ruleset_version}.`);
    } catch (error) {
      fill(
        problem,
        notice("bad", `Not saved. ${error.message} Your changes are still here.`),
      ).hidden = false;
    } finally {
      workspace.inert = false;
    }
  }
  const discard = () =>
    confirm("Discard your changes?", "The rules go back to how they are saved.", "Discard", () =>
      draft.discard(),
    );
  const bar = h(
    "section.save-bar.row",
    { "aria-label": "Unsaved changes", hidden: !draft.isDirty },
    problem,
    h("strong.grow", "Unsaved changes"),
    button("Discard", discard, { kind: "quiet" }),
    h("a.button", { href: link("rules/backtest") }, "Backtest"),
    button("Save rules", save, { kind: "primary" }),
  );
  draft.addEventListener("change", () => {
    bar.hidden = !draft.isDirty;
    problem.hidden = true;
  });
  return bar;
}
