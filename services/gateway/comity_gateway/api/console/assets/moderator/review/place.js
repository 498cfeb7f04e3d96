// Where a comment was posted.

import { h } from "../../lib/dom.js";
import { badge } from "../../lib/parts.js";

/** @param {{ channel?: string | null, title?: string | null, url?: string | null }} comment */
export function place({ channel, title, url }) {
  if (!channel && !title && !url) return null;
  const link = { href: url, target: "_blank", rel: "noopener noreferrer" };
  return h(
    ".row.small",
    channel && badge(`#${channel}`),
    title && h("span.clip.muted", { dir: "auto", title }, title),
    url && h("a", link, "Open where it was posted"),
  );
}
