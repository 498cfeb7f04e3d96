// The lists on a member's page.

import { path } from "../../lib/api.js";
import { button } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { count, label, sentence, when } from "../../lib/format.js";
import { badge, card } from "../../lib/parts.js";
import { paged } from "../../lib/states.js";
import { commentButton } from "../review/comment.js";
import { commentRow } from "../review/search.js";
import { statusBadge, TIERS } from "../words.js";
import { ending } from "./actions.js";
import { memberLink } from "./link.js";

const SHOWN = 10;
/** @type {Record<string, string>} */
const STRIKE_SOURCES = { rulings: "A ruling", blocks: "A sure block", juries: "A jury" };

/**
 * @param {import("./link.js").Context} context
 * @param {import("./actions.js").MemberRecord} record
 * @param {() => unknown} changed
 */
export function history(context, { id, suspensions }, changed) {
  const { api } = context;
  const own = path`/members/${id}`;
  const none = () => h("p.muted", "None.");
  /** @param {string | null} comment */
  const view = (comment) => comment !== null && commentButton(context, comment, changed, "View");
  /** @type {(name: string, route: string) => unknown} */
  const undoer = (name, route) =>
    button(name, () => api.delete(route).then(changed), { kind: "small" });

  /** @type {(title: string, route: string, query: object, row: (item: any) => unknown) => unknown} */
  const list = (title, route, query, row) => {
    /** @param {string | null} cursor */
    const fetchPage = (cursor) => api.get(route, { ...query, cursor, limit: SHOWN });
    return card({ title }, paged({ fetchPage, row, none: none(), selector: ".stack" }));
  };

  /** @param {any} report */
  const reportRow = ({ member, comment, status, reason, created_at: at }) =>
    entry(at, [member !== id && memberLink(context, member), statusBadge(status)], view(comment), [
      reason,
    ]);

  return h(
    ".member-lists",
    h(
      ".stack",
      list("Comments", "/comments", { author: id }, (each) => commentRow(context, each, changed)),
      list("Rulings", `${own}/rulings`, {}, (each) =>
        entry(
          each.created_at,
          [statusBadge(each.status), TIERS[each.ruler], each.undone_at && badge("Undone")],
          view(each.comment),
        ),
      ),
    ),
    h(
      ".stack",
      list("Notes, warnings and trust", `${own}/actions`, {}, (each) =>
        entry(
          each.created_at,
          badge(label(each.kind), each.kind === "warning" ? "caution" : "neutral"),
          each.undone_at ? badge("Undone") : undoer("Undo", `${own}/actions/${each.id}`),
          [each.reason, each.note && `Note: ${each.note}`],
          each.moderator,
        ),
      ),
      list("Strikes", `${own}/strikes`, {}, (each) =>
        entry(
          each.created_at,
          [badge(count(each.weight, "strike"), "bad"), each.rule && badge(each.rule)],
          [
            view(each.comment),
            each.refunded_at
              ? badge("Refunded")
              : new Date(each.expires_at) < new Date()
                ? badge("Expired")
                : undoer("Refund", `${own}/strikes/${each.id}`),
          ],
          [],
          STRIKE_SOURCES[each.source],
        ),
      ),
      card(
        { title: "Suspensions" },
        suspensions.length ? h("ul.rows", suspensions.map(suspensionRow)) : none(),
      ),
      list("Reports about them", "/reports", { author: id }, reportRow),
      list("Reports by them", `${own}/reports`, {}, reportRow),
    ),
  );
}

/** @param {import("./actions.js").Suspension} each */
function suspensionRow(each) {
  const state = each.lifted_at ? badge("Lifted") : h("span", ending(each));
  const texts = [sentence(each.reason), each.note && `Note: ${each.note}`];
  const appeal = each.appeal && badge(`Appeal ${each.appeal}`);
  return h(
    "li",
    entry(each.created_at, state, appeal, texts, each.moderator ?? label(each.source)),
  );
}

/**
 * @param {string} at
 * @param {unknown} head
 * @param {unknown} controls
 * @param {(string | null)[]} texts
 * @param {string} [who]
 */
function entry(at, head, controls, texts = [], who) {
  return h(
    ".stack.tight",
    h(".row", head, h("span.hint.grow", when(at)), controls),
    texts.filter(Boolean).map((text) => h("p.written.excerpt", text)),
    who && h("p.hint.clip", who),
  );
}
