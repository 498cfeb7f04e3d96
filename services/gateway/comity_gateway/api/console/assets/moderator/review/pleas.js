// A list of appeals or of reports.

import { h } from "../../lib/dom.js";
import { label, when } from "../../lib/format.js";
import { badge } from "../../lib/parts.js";
import { paged } from "../../lib/states.js";
import { filterSelect } from "../filters.js";
import { memberLink } from "../people/link.js";
import { statusBadge } from "../words.js";
import { commentButton } from "./comment.js";

export function pleaList(context, route, statuses, none) {
  const { api, query, actions } = context;
  const options = [["", "All"], ...statuses.map((each) => [each, label(each)])];
  actions.append(filterSelect("Outcome", "status", options, query, () => list.reload()));
  const list = paged({
    fetchPage: (cursor) => api.get(route, { status: query.status, cursor }),
    row: ({ member, comment, rule, reason, status, created_at: at }) =>
      h(
        ".stack.tight",
        h(
          ".row",
          h("strong.clip", memberLink(context, member)),
          statusBadge(status),
          rule && badge(rule),
          h("span.hint.grow", when(at)),
          commentButton(context, comment, () => list.reload(), "View"),
        ),
        h("p.written.excerpt", { class: !reason && "muted" }, reason ?? "No reason given."),
      ),
    none,
  });
  return list;
}
