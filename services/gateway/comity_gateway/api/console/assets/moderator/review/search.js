// Searching past comments.

import { field, select } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { label, when } from "../../lib/format.js";
import { badge } from "../../lib/parts.js";
import { empty, paged } from "../../lib/states.js";
import { spansOf, written } from "../../lib/text.js";
import { filterForm, period } from "../filters.js";
import { memberLink } from "../people/link.js";
import { statusBadge } from "../words.js";
import { commentButton } from "./comment.js";
import { blurSwitch, isAbusive, shielded } from "./shield.js";

const STATUSES = ["published", "warned", "held", "removed", "withdrawn", "pending"];

export default function search(context) {
  const { api, community, query, actions } = context;
  const list = paged({
    fetchPage: (cursor) => {
      const { q, author, status, rule } = query;
      return api.get("/comments", {
        q: q?.trim(),
        author: author?.trim(),
        status,
        rule,
        ...period(query),
        cursor,
      });
    },
    row: (comment) => commentRow(context, comment, () => list.reload()),
    none: empty(
      "search",
      "No comments found",
      "Try fewer filters. Comments appear here once your platform sends them.",
    ),
  });
  actions.append(blurSwitch(list.reload));
  const filters = filterForm(
    query,
    list.reload,
    field("Text", h("input", { name: "q", type: "search" })),
    field("Author", h("input", { name: "author" })),
    field(
      "Status",
      select([["", "Any"], ...STATUSES.map((each) => [each, label(each)])], { name: "status" }),
    ),
    field(
      "Rule",
      select([["", "Any"], ...community.rules.map(({ id }) => [id, id])], { name: "rule" }),
    ),
    field("From", h("input", { name: "from", type: "date" })),
    field("To", h("input", { name: "to", type: "date" })),
  );
  return [filters, list];
}

export function commentRow(context, comment, changed) {
  const { id, author, text, status, verdict, images, created_at: at } = comment;
  return h(
    ".stack.tight",
    h(
      ".row",
      h("strong.clip", memberLink(context, author)),
      statusBadge(status),
      verdict?.violations.map(({ rule }) => badge(rule)),
      images?.length > 0 && badge("Has images"),
      h("span.hint.grow", when(at)),
      commentButton(context, id, changed, "Open"),
    ),
    shielded(h(".clamped", written(text, spansOf(verdict))), isAbusive(verdict, context.community)),
  );
}
