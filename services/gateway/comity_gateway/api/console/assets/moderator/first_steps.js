// What the overview shows until a community has had a comment.

import { path } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { card } from "../lib/parts.js";

export function firstSteps({ community, link }) {
  const address = new URL(path`v1/communities/${community.id}/comments?wait=5`, location.href);
  const curl = `curl '${address}' \\\n  -H "Authorization: Bearer $KEY" \\\n  -d '{"id": "1", "author": "ann", "text": "Hello, all"}'`;
  const step = (title, words, more) =>
    h("li", h(".stack.tight", h("div", h("h3", title), h("p.muted", words)), more));
  const go = (to, words, kind) => h("div", h("a.button", { href: link(to), class: kind }, words));
  return h(
    ".readable",
    card(
      {
        title: `Welcome to ${community.name ?? community.id}`,
        hint: "Charts appear here once comments arrive.",
      },
      h(
        "ol.steps",
        step(
          "Write a rule, and try it",
          "Say it in plain words. Type a comment beside it, and see the verdict at once.",
          go("rules", "Write a rule", "primary"),
        ),
        step(
          "Make a key for your platform",
          "It can send comments to this community, and cannot change its rules.",
          go("settings/keys", "Make a key"),
        ),
        step(
          "Send a comment",
          "Whatever needs a person lands in the review queue.",
          h("pre.well", curl),
        ),
      ),
    ),
  );
}
