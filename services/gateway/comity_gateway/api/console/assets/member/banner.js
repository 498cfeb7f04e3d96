// A post's banner, and how it came about.

import { path } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { when } from "../lib/format.js";
import { card, notice } from "../lib/parts.js";
import { empty } from "../lib/states.js";
import { written } from "../lib/text.js";
import { tallyChart } from "./tally.js";
import { excerptOf, limitBadges, OUTCOMES, outcomeBadge } from "./words.js";

const METHOD = [
  "Two equal groups are drawn at random: members who follow the post's topic, and volunteers who do not. Nobody can choose a post, and its author is never asked.",
  "They say whether they trust the post, and why.",
  "If they have doubts, other members see those answers and write a short declaration.",
  "A last panel picks the declaration that helps readers most.",
];

export async function banner({ api, id }) {
  const result = await api.get(path`/comments/${id}/banner`).catch((error) => {
    if (error.status !== 404) throw error;
  });
  if (!result) {
    const advice = "That says nothing about whether it is true.";
    return h(".card", empty("info", "Members have given no opinion of this post", advice));
  }
  const [, tone, summary] = OUTCOMES[result.outcome];
  const limits = limitBadges(result.actions);
  return [
    h("blockquote.card", { "aria-label": "The post" }, excerptOf(result)),
    h(
      "section.card.stack",
      { "aria-label": "Banner" },
      h(
        ".row.spread",
        outcomeBadge(result),
        h("span.hint", "Evaluated ", when(result.finished_at)),
      ),
      h("h2.question", result.overruled ? "The moderators reviewed this evaluation." : summary),
      result.banner &&
        h(
          `blockquote.declaration.${result.overruled ? "info" : tone}`,
          h("h3.small", "Note for readers"),
          written(result.banner),
        ),
      result.edited && !result.banner && notice("caution", "The post has been edited since."),
      notice("neutral", result.notice),
      limits.length > 0 &&
        h(".stack.tight", h("h3", "What this means for the post"), h(".row", limits)),
    ),
    result.tally && card({ title: "How members answered" }, tallyChart(result.tally)),
    h(
      "details.card",
      h("summary", "How an evaluation works"),
      h(
        "ol.method",
        METHOD.map((step) => h("li", step)),
      ),
    ),
  ];
}
