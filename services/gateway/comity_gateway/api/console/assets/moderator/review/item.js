// One item of the queue: why it is there, the comment, and the ruling.

import { path } from "../../lib/api.js";
import { button } from "../../lib/controls.js";
import { fill, h } from "../../lib/dom.js";
import { count, when } from "../../lib/format.js";
import { badge, notice } from "../../lib/parts.js";
import { loaded } from "../../lib/states.js";
import { evaluationDetails } from "../evaluation.js";
import { memberLink } from "../people/link.js";
import { sourceBadge, statusBadge } from "../words.js";
import { changes } from "./changes.js";
import { reading } from "./reading.js";
import { rulingControls } from "./ruling.js";
import { waveButton } from "./wave.js";

/** Its `update(item)` keeps the ticks and the note. `parts` is what the keys work on. */
export function itemView(context, first, { rule, takeOver, changed, refilter }) {
  const { api, community, identity } = context;
  const standing = h("div", { role: "status" });
  const body = h(".stack");
  // The fault may lie in an earlier text, and the judge would learn from the present one.
  const teach = !first.earlier_texts.length;
  const controls = rulingControls(community, first.comment, rule, { keys: true, teach });
  const isEvaluated = Object.keys(first.reasons).some((source) => source.startsWith("evaluation"));
  const evaluation =
    isEvaluated &&
    loaded(
      async () =>
        evaluationDetails(
          api,
          await api.get(path`/comments/${first.comment.id}/evaluation`),
          changed,
        ),
      ".well",
    );
  const element = h(
    "article.card.item",
    { "aria-label": "Selected item" },
    h(
      ".stack",
      standing,
      body,
      evaluation,
      h(
        ".row",
        waveButton(context, "All like this", { like: first.comment.id }, refilter),
        waveButton(context, "All by this author", { author: first.comment.author }, refilter),
      ),
    ),
    controls,
  );
  let drawn = null;

  element.update = (item) => {
    const holder = item.claim?.moderator !== identity.name && item.claim?.moderator;
    const isEdited = item.comment.revision !== first.comment.revision;
    element.item = item;
    element.canRule = !item.closed_at && !holder;
    controls.hidden = !element.canRule;
    const news = item.closed_at
      ? notice(
          "info",
          `This is settled: the comment was ${item.outcome}. Press J for the next item.`,
        )
      : holder
        ? notice(
            "caution",
            h(
              ".row",
              h("span.grow", `${holder} is working on this.`),
              button("Take over", takeOver, { kind: "small" }),
            ),
          )
        : isEdited && notice("caution", "The author has edited this since you opened it.");
    if (standing.textContent !== (news.textContent ?? "")) fill(standing, news);
    standing.hidden = !news;

    const shown = JSON.stringify([
      item.comment,
      item.explanation,
      item.slang,
      item.reasons,
      item.reports,
      item.appeal,
    ]);
    if (shown === drawn) return;
    drawn = shown;
    element.parts = { controls, reading: reading(context, item) };
    fill(body, heading(context, item), element.parts.reading, changes(item), pleas(item));
  };
  element.redraw = () => {
    drawn = null;
    element.update(element.item);
  };
  element.update(first);
  return element;
}

function heading(context, { comment, reasons, opened_at: opened }) {
  return h(
    "header.stack.tight",
    h(
      ".row",
      h("h2.clip", memberLink(context, comment.author)),
      statusBadge(comment.status),
      h("span.grow.hint.clip", comment.id),
      h("span.hint", "Queued ", when(opened)),
    ),
    Object.entries(reasons)
      .filter(([source]) => source !== comment.status || !comment.verdict?.violations.length)
      .map(([source, why]) =>
        h("p.muted.small", source !== comment.status && [sourceBadge(source), " "], why),
      ),
  );
}

function pleas({ appeal, reports, report_count: total }) {
  const plea = ({ member, rule, reason }) =>
    h(
      "li",
      h("strong", member),
      " ",
      rule && badge(rule),
      h("p.written.excerpt", { class: !reason && "muted" }, reason ?? "No reason given."),
    );
  const section = (title, list) =>
    h("section.well.stack.tight", h("h3.hint", title), h("ul.stack.tight", list.map(plea)));
  return [
    appeal && section("The author's appeal", [appeal]),
    total > 0 && section(count(total, "report"), reports),
  ];
}
