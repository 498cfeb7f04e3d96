// The comments that led up to a reply.

import { path } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { loaded } from "../../lib/states.js";
import { written } from "../../lib/text.js";
import { statusBadge } from "../words.js";

/** @typedef {{ id: string, author: string, text: string, status: string }} Comment */

/**
 * @param {any} api
 * @param {Comment} reply
 * @param {string | null | undefined} parent shown if the comment that it answers is not stored
 */
export function conversation(api, reply, parent) {
  const earlier = loaded(async () => {
    /** @type {{ items: Comment[] }} */
    const { items } = await api.get(path`/comments/${reply.id}/conversation`);
    if (items.length) return h("ol.stack.tight", items.map(turn));
    return h(".excerpt.muted", parent ? written(parent) : "The comment is not stored here.");
  }, "div");
  return h("details.small", { open: true }, h("summary.muted", "In reply to"), earlier);
}

/** @param {Comment} comment */
function turn({ author, text, status }) {
  return h(
    "li.well",
    h(".row", h("strong.clip", author), status !== "published" && statusBadge(status)),
    h(".excerpt.muted", written(text)),
  );
}
