// Images of removed comments, whose copies are caught when they are posted again.

import { button } from "../../lib/controls.js";
import { confirm } from "../../lib/dialog.js";
import { h } from "../../lib/dom.js";
import { when } from "../../lib/format.js";
import { empty, paged } from "../../lib/states.js";
import { commentButton } from "./comment.js";

export default function removedImages(context) {
  const { api } = context;
  const list = paged({
    fetchPage: (cursor) => api.get("/removed-images", { cursor }),
    headings: ["Image", "Comment", "Broke", "Removed", h("span.unseen", "Actions")],
    row: ({ image, comment, rules, created_at: at }) => [
      h("code.unbroken", image.slice(0, 12)),
      comment ? commentButton(context, comment, list.reload) : "Erased",
      rules.join(", "),
      when(at),
      h(
        ".row.end",
        button("Allow", () => allow(image), { kind: "small" }),
      ),
    ],
    none: empty(
      "eye",
      "No removed images",
      "When you remove a comment, copies of its images are caught from then on.",
    ),
  });

  async function allow(image) {
    const action = () => api.delete(`/removed-images/${image}`);
    if (await confirm("Allow this image?", "Its copies are no longer caught.", "Allow", action))
      await list.reload();
  }

  return list;
}
