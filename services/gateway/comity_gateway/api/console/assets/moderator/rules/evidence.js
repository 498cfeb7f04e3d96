// What a saved rule has learned, and what it would have flagged from the shadow.

import { path } from "../../lib/api.js";
import { iconButton, select } from "../../lib/controls.js";
import { dialog } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { badge } from "../../lib/parts.js";
import { empty, paged } from "../../lib/states.js";
import { written } from "../../lib/text.js";
import { shielded } from "../review/shield.js";
import { statusBadge } from "../words.js";

const ORIGINS = [
  ["moderator", "From moderators"],
  ["scouts", "From juries"],
  ["llm", "From the LLM"],
];

export function showLearned({ api }, id) {
  const route = path`/rules/${id}/examples`;
  const origin = select(ORIGINS, { "aria-label": "Origin", onchange: () => list.reload() });
  const unlearn = (example) => api.delete(`${route}/${example.id}`).then(list.reload);
  const list = paged({
    fetchPage: (cursor) => api.get(route, { origin: origin.value, cursor }),
    row: (example) =>
      h(
        ".row",
        h(".grow", shielded(written(example.text), example.violates)),
        example.violates ? badge("Breaks it", "bad") : badge("Fine", "good"),
        h("span.muted.small", when(example.created_at)),
        iconButton("trash", "Unlearn this example", () => unlearn(example)),
      ),
    none: empty(
      "spark",
      "Nothing learned this way yet",
      "Each ruling on a comment becomes an example.",
    ),
  });
  dialog(`What ${id} has learned`, () => [origin, list], { wide: true });
}

export function showShadow({ api }, id) {
  const list = paged({
    fetchPage: (cursor) => api.get(path`/shadow/${id}`, { cursor }),
    row: (flag) =>
      h(
        ".row",
        h(".grow", shielded(written(flag.text, flag.spans), true)),
        statusBadge(flag.status),
      ),
    none: empty(
      "eye",
      "Nothing so far",
      "Comments that this rule would have acted on appear here.",
    ),
  });
  dialog(`What ${id} would flag`, () => list, { wide: true });
}
