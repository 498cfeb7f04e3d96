// What the draft would have done to past comments.

import { button, choice, field, form, select } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { count, number, percent, when } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";
import { every } from "../../lib/live.js";
import { card, meter, notice, stat, table } from "../../lib/parts.js";
import { empty, loaded, paged } from "../../lib/states.js";
import { spansOf, written } from "../../lib/text.js";
import { isAbusive, shielded } from "../review/shield.js";
import { statusBadge } from "../words.js";
import { Draft, named } from "./draft.js";

const POLL_MS = 700;
const SIZES = [1000, 100, 10000].map((size) => [size, `The latest ${number(size)}`]);
const SHOW = [
  ["changed", "Changed verdicts"],
  ["disagreeing", "Disagreeing with a ruling"],
  ["all", "All comments"],
];

export default function backtest(context) {
  const { api, signal, actions } = context;
  const draft = new Draft(context);
  const results = h("div");
  let running = null;
  let isPolling = false;
  const cancel = () => api.post(`/backtests/${running}/cancel`).then(latest.reload);
  const stop = actions.appendChild(button("Stop the backtest", cancel, { hidden: true }));

  const latest = loaded(async () => {
    isPolling = false;
    const [run] = (await api.get("/backtests")).items;
    if (!run)
      return h(
        ".card",
        empty("clock", "No backtest yet", "See what a change would do before you save it."),
      );
    isPolling = run.status === "running";
    running = run.id;
    stop.hidden = !isPolling;
    fill(results, !isPolling && run.done > 0 && comparison(context, run));
    return progress(run);
  });
  every(POLL_MS, () => isPolling && latest.reload(), signal);

  async function start(data) {
    const wanted = {
      comments: Number(data.get("comments")),
      only_ruled: data.has("ruled"),
      use_llm: data.has("llm"),
    };
    await api.post("/backtests", { ...wanted, rules: draft.rules }).catch((error) => {
      throw named(error, draft.rules);
    });
    await latest.reload();
  }

  const hint = draft.isDirty
    ? "Your unsaved rules, on past comments."
    : "You have no unsaved changes, so it runs the saved rules.";
  const setup = card(
    { title: "New backtest", hint: `${hint} No comment is changed.` },
    form(
      { submit: "Run backtest", action: start },
      field("Comments", select(SIZES, { name: "comments" })),
      choice("Only those that a person ruled on", { name: "ruled" }),
      choice(
        "Ask the LLM, if one is set",
        { name: "llm" },
        "Slower, and each question may cost money.",
      ),
    ),
  );
  return h(".beside.slim.lead", h(".stack", latest, results), setup);
}

function progress({ status, done, total, summary, created_at: started, created_by: starter }) {
  const agreement = ({ agreed, rulings }) => percent(agreed / rulings);
  const rules = Object.entries(summary.rules).filter(
    ([, each]) => each.flagged_before || each.flagged_after || each.unassessed,
  );
  const actions = statusBadge(status);
  return card(
    { title: "Latest backtest", hint: [`By ${starter}, `, when(started)], actions },
    total
      ? meter(done / total, { name: "Progress" })
      : notice("info", "There were no past comments to judge."),
    h(
      ".grid.stats",
      stat("Judged", number(done), `of ${count(total, "comment")}`),
      stat("Changed", number(summary.changed), `${percent(summary.changed / done)} of them`),
      stat(
        "Agrees with people",
        agreement(summary.agreement_after),
        summary.agreement_after.rulings
          ? `was ${agreement(summary.agreement_before)}, on ${count(summary.agreement_after.rulings, "ruling")}`
          : "no rulings to compare with",
      ),
    ),
    summary.failures > 0 &&
      notice("caution", `The LLM gave no answer on ${count(summary.failures, "comment")}.`),
    rules.length > 0 &&
      h(
        ".card.flush",
        table(
          ["Rule", "Flagged before", "Flagged after", "Only guessed"],
          rules.map(([id, each]) => [
            id,
            ...[each.flagged_before, each.flagged_after, each.unassessed].map(number),
          ]),
        ),
      ),
  );
}

function comparison({ api, community }, run) {
  const show = select(SHOW, { "aria-label": "Show", onchange: () => list.reload() });
  const side = (name, verdict) =>
    verdict &&
    h(
      "span.row",
      h("span.hint", name),
      statusBadge(verdict.decision),
      h("span.small", verdict.violations.map(({ rule }) => rule).join(", ")),
    );
  const list = paged({
    fetchPage: (cursor) => api.get(`/backtests/${run.id}/results`, { show: show.value, cursor }),
    row: ({ text, before, after, ruling }) =>
      h(
        ".stack.tight",
        h(
          ".row",
          side("Before", before),
          icon("forward"),
          side("After", after),
          h(".grow"),
          side("People said", ruling),
        ),
        shielded(
          h(".excerpt", written(text, [...spansOf(before), ...spansOf(after)])),
          [before, after].some((each) => isAbusive(each, community)),
        ),
      ),
    none: empty("check", "No such comments", "Choose “All comments” to see every verdict."),
  });
  return h(
    "section.stack.tight",
    { "aria-label": "Before and after" },
    h(".row", h("h2.grow", "Before and after"), h("div", show)),
    list,
  );
}
