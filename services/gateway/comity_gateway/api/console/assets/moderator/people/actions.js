// Warning, suspending and trusting a member, and hearing their appeal.

import { path } from "../../lib/api.js";
import { button, field, select, textarea } from "../../lib/controls.js";
import { ask } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { sentence, when } from "../../lib/format.js";
import { notice } from "../../lib/parts.js";

/**
 * @typedef {object} Suspension
 * @property {string} reason
 * @property {string} ends_at
 * @property {boolean} for_good
 * @property {string} source
 * @property {string | null} moderator
 * @property {string | null} note
 * @property {string | null} appeal
 * @property {string | null} appeal_reason
 * @property {string} created_at
 * @property {string | null} lifted_at
 *
 * @typedef {object} MemberRecord
 * @property {string} id
 * @property {{ name?: string, roles?: string[], joined_at: string, last_seen_at: string | null } | null} details
 * @property {Record<string, number>} comments
 * @property {number} strikes
 * @property {number} karma
 * @property {object | null} trust
 * @property {Suspension | null} suspension
 * @property {Suspension[]} suspensions
 */

const LENGTHS = [
  ["3600", "An hour"],
  ["86400", "A day"],
  ["259200", "Three days"],
  ["604800", "A week"],
  ["2592000", "30 days"],
  ["", "For good"],
];

/**
 * @param {import("./link.js").Context} context
 * @param {MemberRecord} record
 * @param {() => unknown} changed
 */
export function actionButtons({ api }, { id, trust, suspension }, changed) {
  const route = path`/members/${id}`;
  /** @param {boolean} required */
  const reason = (required) =>
    field(
      "Reason",
      textarea({ name: "reason", required, maxlength: 2000 }),
      "Your platform is told, and may show it to the member.",
    );
  const note = (required = false) =>
    field("Note", textarea({ name: "note", required, maxlength: 2000 }), "For moderators alone.");

  /**
   * @param {string} name
   * @param {(typed: Record<string, string | null>) => Promise<unknown>} send
   * @param {() => unknown[]} content
   */
  function asking(name, send, content) {
    /** @param {FormData} data */
    const action = (data) => {
      /** @type {Record<string, string | null>} */
      const typed = {};
      for (const [key, value] of data) typed[key] = String(value).trim() || null;
      return send(typed).then(changed);
    };
    return button(name, () => ask(`${name}: ${id}`, { submit: name, action }, content()));
  }

  return [
    asking(
      "Add note",
      (typed) => api.post(`${route}/notes`, typed),
      () => [note(true)],
    ),
    asking(
      "Warn",
      (typed) => api.post(`${route}/warnings`, typed),
      () => [reason(true), note()],
    ),
    trust
      ? button("Stop trusting", () => api.delete(`${route}/trust`).then(changed))
      : asking(
          "Trust",
          (typed) => api.put(`${route}/trust`, typed),
          () => [
            h("p", "Their doubtful comments are published at once, and reviewed afterwards."),
            reason(false),
            note(),
          ],
        ),
    asking(
      suspension ? "Change suspension" : "Suspend",
      ({ seconds, ...rest }) =>
        api.put(`${route}/suspension`, { seconds: seconds && Number(seconds), ...rest }),
      () => [
        field("For", select(LENGTHS, { name: "seconds", value: "86400" })),
        reason(true),
        note(),
      ],
    ),
  ];
}

/** @param {Suspension} suspension */
export function ending({ for_good: forGood, ends_at: endsAt }) {
  return forGood ? "For good" : [new Date(endsAt) > new Date() ? "Ends " : "Ended ", when(endsAt)];
}

/** @param {Suspension} suspension */
export function isInForce({ lifted_at: liftedAt, ends_at: endsAt }) {
  return !liftedAt && new Date(endsAt) > new Date();
}

/**
 * @param {import("./link.js").Context} context
 * @param {MemberRecord & { suspension: Suspension }} record
 * @param {() => unknown} changed
 */
export function suspensionNotice({ api }, { id, suspension, suspensions }, changed) {
  const route = path`/members/${id}/suspension`;
  const appealed = suspensions.find((each) => each.appeal === "open" && isInForce(each));
  const deny = () => api.post(`${route}/appeal/ruling`, { grant: false }).then(changed);
  return notice(
    "bad",
    h(
      ".row",
      h("strong.grow", "Suspended. ", ending(suspension), "."),
      appealed && button("Deny appeal", deny, { kind: "small" }),
      button(appealed ? "Grant appeal" : "Lift", () => api.delete(route).then(changed), {
        kind: "small",
      }),
    ),
    h("p.written", sentence(suspension.reason)),
    appealed && h("p.written", "They appeal: ", appealed.appeal_reason ?? "No reason given."),
  );
}
