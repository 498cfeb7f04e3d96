// Narrowing the queue to an author, a rule or a channel.

import { field, select } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { filterForm } from "../filters.js";

/** @param {Record<string, string>} query */
export function queueScope({ source, author, rule, channel }) {
  return { source, author: author?.trim(), rule, channel: channel?.trim() };
}

/**
 * @param {import("../people/link.js").Context} context
 * @param {() => unknown} changed
 */
export function queueFilters({ community, query }, changed) {
  const rules = [["", "Any"], ...community.rules.map(({ id }) => [id, id])];
  const form = filterForm(
    query,
    changed,
    field("Author", h("input", { name: "author" })),
    field("Rule", select(rules, { name: "rule" })),
    field("Channel", h("input", { name: "channel" })),
  );
  const open = Boolean(query.author || query.rule || query.channel);
  return h("details", { open }, h("summary.small", "Filter by author, rule or channel"), form);
}
