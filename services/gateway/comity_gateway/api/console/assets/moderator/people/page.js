// A member's page; or, with nobody named, a way to find one, and those who are suspended.

import { path } from "../../lib/api.js";
import { field } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { number, when } from "../../lib/format.js";
import { badge, card, stat } from "../../lib/parts.js";
import { loaded } from "../../lib/states.js";
import { waveButton } from "../review/wave.js";
import { suspensions } from "../suspensions.js";
import { actionButtons, suspensionNotice } from "./actions.js";
import { history } from "./history.js";

/** @param {import("./link.js").Context} context */
export default function people(context) {
  const { api, query } = context;
  const { member } = query;
  if (!member) return [finderOf(context), suspensions(context)];
  const page = loaded(async () => {
    const record = await api.get(path`/members/${member}/record`);
    const changed = () => page.reload();
    return [
      summary(record, [
        waveButton(context, "Rule on their comments", { author: member }, changed),
        actionButtons(context, record, changed),
      ]),
      record.suspension && suspensionNotice(context, record, changed),
      history(context, record, changed),
    ];
  });
  return page;
}

/** @param {import("./link.js").Context} context */
function finderOf({ link }) {
  const box = h("input", { required: true, maxlength: 200 });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    location.hash = link("people", { member: box.value.trim() });
  };
  const open = h("button.button.primary", "Open");
  return h("form.filters", { role: "search", onsubmit }, field("A member's id", box), open);
}

/**
 * @param {import("./actions.js").MemberRecord} record
 * @param {unknown} actions
 */
function summary({ id, details, comments, strikes, karma, trust, suspension }, actions) {
  const total = Object.values(comments).reduce((sum, each) => sum + each, 0);
  return card(
    { title: details?.name ?? id, hint: details?.name && id, actions },
    h(
      ".row",
      suspension && badge("Suspended", "bad"),
      trust && badge("Trusted", "good"),
      details?.roles?.map((role) => badge(role)),
      details
        ? h("span.hint", "Joined ", when(details.joined_at))
        : h("span.hint", "Your platform has sent no details of this member."),
      details?.last_seen_at && h("span.hint", "Last seen ", when(details.last_seen_at)),
    ),
    h(
      ".grid.stats",
      stat("Comments", number(total)),
      stat("Removed", number(comments.removed ?? 0)),
      stat("Strikes", number(strikes)),
      stat("Karma", number(karma)),
    ),
  );
}
