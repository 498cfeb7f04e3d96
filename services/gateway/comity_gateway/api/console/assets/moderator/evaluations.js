// ACES evaluations, and how many volunteers they take.

import { path } from "../lib/api.js";
import { button, field } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { number, percent } from "../lib/format.js";
import { icon } from "../lib/icons.js";
import { every } from "../lib/live.js";
import { stat } from "../lib/parts.js";
import { empty, paged } from "../lib/states.js";
import { calculator } from "./calculator.js";
import { evaluationDetails } from "./evaluation.js";
import { filterSelect } from "./filters.js";
import { commentButton } from "./review/comment.js";
import { root } from "./session.js";

const POLL_MS = 3_000;
const STATES = [
  ["true", "In progress"],
  ["false", "Finished"],
];

export default function evaluations(context) {
  const { api, community, query, actions, signal } = context;
  const filter = filterSelect("Show", "running", STATES, query, () => list.reload());
  const list = paged({
    fetchPage: (cursor) => api.get("/evaluations", { running: query.running, cursor }),
    row: (each) =>
      evaluationDetails(api, each, list.reload, commentButton(context, each.comment, list.reload)),
    none: empty(
      "shield",
      "No evaluations here",
      "When a post spreads or is reported, a fair sample of members says whether they trust it.",
    ),
  });
  every(POLL_MS, list.refresh, signal);

  async function start() {
    const action = (data) =>
      api.post(path`/comments/${data.get("post").trim()}/evaluation`, {
        cluster: data.get("cluster"),
      });
    const started = await ask(
      "Evaluate a post",
      { submit: "Start", action },
      field("The post's id", h("input", { name: "post", required: true })),
      field(
        "Its topic cluster",
        h("input", { name: "cluster", required: true }),
        "One panel is drawn from it, and one from volunteers outside it.",
      ),
    );
    if (started) await list.reload();
  }

  actions.append(filter, button([icon("plus"), "Evaluate a post"], start));
  return h(".beside", list, planner(community.aces.panel ?? 35));
}

function planner(panel) {
  const inputs = {
    daily_users: ["Daily users", { value: 100000, min: 1 }],
    evaluated: ["Posts evaluated, %", { value: 1, min: 0.001, max: 100, step: "any" }],
    panel: ["Panel size", { value: panel, min: 1 }],
    tasks_per_volunteer: ["Tasks a volunteer a day", { value: 10, min: 1 }],
  };
  const heading = { title: "Volunteers needed", hint: "Whether your community can keep up." };
  return calculator(heading, inputs, async ({ evaluated, ...rest }) => {
    const {
      staged,
      evaluable_posts: posts,
      assumptions,
    } = await root.get("/aces/plan", { ...rest, evaluable_share: evaluated / 100 });
    return h(
      ".grid.stats.well",
      stat(
        "Evaluations a day",
        number(posts),
        `if ${percent(assumptions.posting_share)} of users post`,
      ),
      stat(
        "Volunteers",
        number(staged.volunteers),
        `${percent(staged.volunteer_share, 1)} of daily users`,
      ),
    );
  });
}
