// The evaluations that the member served on, and how each ended.

import { h } from "../lib/dom.js";
import { when } from "../lib/format.js";
import { badge } from "../lib/parts.js";
import { empty, paged } from "../lib/states.js";
import { bannerLink, excerptOf, outcomeBadge, TASKS } from "./words.js";

export function results({ own }) {
  return paged({
    fetchPage: (cursor) => own.get("/evaluations", { cursor, limit: 20 }),
    row,
    none: empty(
      "chart",
      "No results yet",
      "When you help to evaluate a post, its result appears here.",
    ),
  });
}

function row(served) {
  const { kind, answered_at: answeredAt, result } = served;
  return h(
    ".stack.tight",
    h(
      ".row.spread",
      result ? outcomeBadge(result) : badge("In progress"),
      h("span.hint", `${TASKS[kind]}, `, when(answeredAt)),
    ),
    excerptOf(served),
    result && h("p", bannerLink(result.comment)),
  );
}
