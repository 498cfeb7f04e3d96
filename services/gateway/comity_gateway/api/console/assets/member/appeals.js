// The member's comments and evaluated posts that can be appealed, and what came of each appeal.

import { path } from "../lib/api.js";
import { button, field } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { label, sentence, when } from "../lib/format.js";
import { badge, notice } from "../lib/parts.js";
import { empty, loaded, paged } from "../lib/states.js";
import { spansOf, written } from "../lib/text.js";
import { toast } from "../lib/toast.js";
import { draftBox, dropDraft } from "./drafts.js";
import { bannerLink, excerptOf, limitBadges, outcomeBadge } from "./words.js";

const STATUS_TONES = { removed: "bad", warned: "caution", published: "good" };
const APPEALS = {
  open: ["info", "Your appeal is waiting for a moderator."],
  granted: ["good", "Your appeal was granted."],
  denied: ["neutral", "Your appeal was denied."],
  lapsed: ["neutral", "Your appeal lapsed, because the comment was edited or withdrawn."],
};

export async function appeals({ api, own, member }) {
  const list = (route, row, none) =>
    paged({ fetchPage: (cursor) => own.get(route, { cursor, limit: 10 }), row, none });
  const comments = list(
    "/moderated-comments",
    comment,
    empty("check", "None of your comments was removed or warned"),
  );
  const posts = list(
    "/evaluated-posts",
    post,
    empty("shield", "None of your posts has been evaluated"),
  );

  function comment(each) {
    const { id, text, status, violations, appeal } = each;
    const canAppeal =
      ["removed", "warned"].includes(status) && (!appeal || appeal.status === "lapsed");
    const send = (body) => own.put(path`/appeals/${id}`, body).then(comments.reload);
    return h(
      ".stack.tight",
      h(
        ".row.spread",
        badge(label(status), STATUS_TONES[status]),
        h("span.hint", when(each.created_at)),
      ),
      h("blockquote.well.quoted", { tabindex: 0 }, written(text, spansOf(each))),
      violations.map(({ rule, reason }) => h("p.small.written", h("strong", `${rule}: `), reason)),
      appeal && progress(appeal.status, appeal.reason),
      canAppeal && appealButton(`${member}/comment/${id}`, send),
    );
  }

  function post(each) {
    const { comment: id, actions, appeal } = each;
    const send = (body) =>
      api.post(path`/comments/${id}/evaluation/appeal`, body).then(posts.reload);
    const isRestricted = actions.some((action) => action !== "escalate");
    return h(
      ".stack.tight",
      h(".row.spread", outcomeBadge(each), h("span.hint", when(each.finished_at))),
      h("blockquote.well", excerptOf(each)),
      h(".row", limitBadges(actions)),
      h("p", bannerLink(id)),
      appeal
        ? progress(appeal, each.appeal_reason)
        : isRestricted && appealButton(`${member}/post/${id}`, send),
    );
  }

  const suspended = loaded(async () => {
    const { suspension } = await own.get("/standing");
    suspended.hidden = !suspension;
    if (!suspension) return null;
    const send = (body) => own.put("/suspension/appeal", body).then(suspended.reload);
    return [
      h("h2", "Your suspension"),
      h(
        ".card.stack.tight",
        h("p.hint", suspension.for_good ? "It is for good." : ["It ends ", when(suspension.ends_at)]),
        h("p.written", sentence(suspension.reason)),
        suspension.appeal ? progress(suspension.appeal) : appealButton(`${member}/suspension`, send),
      ),
    ];
  });
  const warning = ({ reason, created_at: at }) =>
    h(".stack.tight", h("span.hint", when(at)), h("p.written", reason));
  const isWarned = (await own.get("/warnings", { limit: 1 })).items.length > 0;
  const warnings = isWarned && [h("h2", "Warnings from moderators"), list("/warnings", warning)];

  return [suspended, warnings, h("h2", "Your comments"), comments, h("h2", "Your evaluated posts"), posts];
}

function progress(status, reason) {
  const [tone, words] = APPEALS[status];
  return notice(
    tone,
    h("p", h("strong", words)),
    reason && h("p.written.small", "You wrote: ", reason),
  );
}

function appealButton(subject, send) {
  async function open() {
    const box = draftBox(subject, { rows: 4, maxlength: 2000 });
    const action = () => send({ reason: box.value.trim() || null });
    const why = field(
      "Why was the decision wrong? (optional)",
      box,
      "You can appeal it only once.",
    );
    if (!(await ask("Appeal to the moderators", { submit: "Send appeal", action }, why))) return;
    dropDraft(subject);
    toast("Your appeal is with the moderators.");
  }
  return h(".row", button("Appeal", open));
}
