// Any comment, in a dialog, with the means to rule on it.

import { path } from "../../lib/api.js";
import { button } from "../../lib/controls.js";
import { dialog } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { count, when } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";
import { notice } from "../../lib/parts.js";
import { loaded } from "../../lib/states.js";
import { spansOf, written } from "../../lib/text.js";
import { memberLink } from "../people/link.js";
import { statusBadge } from "../words.js";
import { reading } from "./reading.js";
import { rulingControls } from "./ruling.js";
import { isAbusive, shielded } from "./shield.js";

/** A button that opens a comment. `changed` is called after each ruling. */
export function commentButton(context, id, changed, words = id) {
  return button(h("span.clip", words), () => showComment(context, id, changed), {
    kind: "small link",
    title: "Open the comment",
  });
}

function showComment(context, id, changed) {
  const { api, community, link } = context;
  const route = path`/comments/${id}`;
  const after = () => Promise.all([body.reload(), changed()]);
  const body = loaded(async () => {
    const comment = await api.get(route);
    const rule = (ruling) =>
      api.post(`${route}/ruling`, { ...ruling, revision: comment.revision }).then(after);
    const undo = button([icon("undo"), "Undo"], () => api.delete(`${route}/ruling`).then(after), {
      kind: "small",
    });
    return [
      h(
        ".row",
        h("strong.clip", memberLink(context, comment.author)),
        statusBadge(comment.status),
        h("span.hint.grow", when(comment.created_at)),
        h("a.small", { href: link("audit", { subject: id }) }, "Audit trail"),
      ),
      reading(context, { comment, explanation: comment.verdict?.explanation }),
      comment.revision > 1 &&
        earlierTexts(community, (await api.get(`${route}/revisions`)).items.slice(0, -1)),
      comment.verdict?.decided_by === "moderator" &&
        notice("info", h(".row", h("span.grow", "A moderator has ruled on this."), undo)),
      comment.status !== "withdrawn" && rulingControls(community, comment, rule),
    ];
  });
  dialog(`Comment ${id}`, () => body, { wide: true });
}

function earlierTexts(community, revisions) {
  const texts = revisions.map(({ text, verdict }) =>
    h(
      "li.well",
      shielded(h(".excerpt", written(text, spansOf(verdict))), isAbusive(verdict, community)),
    ),
  );
  return h(
    "details",
    h("summary.small", count(texts.length, "earlier text")),
    h("ol.stack.tight", texts),
  );
}
