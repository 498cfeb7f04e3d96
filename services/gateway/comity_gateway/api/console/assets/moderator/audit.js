// Who did what, and why.

import { field } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { label, when } from "../lib/format.js";
import { empty, paged } from "../lib/states.js";
import { filterForm, period } from "./filters.js";
import { commentButton } from "./review/comment.js";

const ABOUT_A_COMMENT = /^(comment|ruling|claim|evaluation)\./;

export default function audit(context) {
  const { api, query } = context;
  const list = paged({
    fetchPage: (cursor) => {
      const [actor, action, subject] = [query.actor, query.action, query.subject].map((each) =>
        each?.trim(),
      );
      return api.get("/audit", { actor, action, subject, ...period(query), cursor });
    },
    headings: ["When", "Who", "Action", "Subject", "Details"],
    row: ({ created_at: at, actor, action, subject, reason, detail }) => [
      when(at),
      h("p.clip.actor", { title: actor }, actor),
      h("code.unbroken", action),
      subject &&
        (ABOUT_A_COMMENT.test(action)
          ? commentButton(context, subject, () => list.reload())
          : h("p.clip.subject", { title: subject }, subject)),
      [reason && h("p.written", reason), h("p.hint", describe(detail))],
    ],
    none: empty("list", "No entries found", "Each filter must match a whole value."),
  });
  const filters = filterForm(
    query,
    list.reload,
    field("Who", h("input", { name: "actor" })),
    field("Action", h("input", { name: "action", placeholder: "comment.ruled" })),
    field("Subject", h("input", { name: "subject" })),
    field("From", h("input", { name: "from", type: "date" })),
    field("To", h("input", { name: "to", type: "date" })),
  );
  return [filters, list];
}

function describe({ was = null, now = null, ...rest }) {
  const words = (value) =>
    [value]
      .flat()
      .map((each) => (typeof each === "object" ? JSON.stringify(each) : each))
      .join(", ");
  return Object.entries({ was, now, ...rest })
    .filter(([, value]) => value !== null && words(value))
    .map(([name, value]) => `${label(name)}: ${words(value)}`)
    .join(" · ");
}
