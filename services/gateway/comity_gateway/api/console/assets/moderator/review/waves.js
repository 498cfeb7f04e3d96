// The queue's near-copies in groups, and the latest rulings on many comments.

import { h } from "../../lib/dom.js";
import { count, when } from "../../lib/format.js";
import { badge, card } from "../../lib/parts.js";
import { paged } from "../../lib/states.js";
import { queueFilters, queueScope } from "./scope.js";
import { shielded } from "./shield.js";
import { undoButton, waveButton } from "./wave.js";

const MOST_AT_ONCE = 1_000;

/** @param {import("../people/link.js").Context} context */
export default function waves(context) {
  const { api, query, link } = context;
  const changed = () => Promise.all([groups.reload(), past.reload()]);

  /** @param {{ excerpt: string, comments: string[], authors: number }} group */
  const groupRow = ({ excerpt, comments, authors }) =>
    h(
      ".stack.tight",
      h(
        ".row",
        h("strong.grow", `${count(comments.length, "comment")} by ${count(authors, "author")}`),
        waveButton(
          context,
          "Rule on these",
          { comments: comments.slice(0, MOST_AT_ONCE) },
          changed,
        ),
      ),
      shielded(h("p.written.clamped", excerpt), true),
    );
  /** @param {{ id: number, size: number, created_at: string, undone_at: string | null }} wave */
  const pastRow = ({ id, size, created_at: at, undone_at: undoneAt }) =>
    h(
      ".row",
      h(
        "a",
        { href: link("audit", { action: "wave.ruled", subject: id }) },
        count(size, "comment"),
      ),
      h("span.hint.grow", when(at)),
      undoneAt ? badge("Undone") : undoButton(context, id, changed),
    );

  const groups = paged({
    fetchPage: () => api.get("/queue/groups", queueScope(query)),
    row: groupRow,
    none: h("p.muted", "No two comments in the queue are alike."),
    selector: ".stack",
  });
  const past = paged({
    /** @param {string | null} cursor */
    fetchPage: (cursor) => api.get("/rulings", { cursor, limit: 10 }),
    row: pastRow,
    none: h("p.muted", "None yet."),
    selector: ".stack",
  });
  return [
    queueFilters(context, groups.reload),
    card({ title: "Near-copies in the queue" }, groups),
    card({ title: "Rulings on many comments" }, past),
  ];
}
