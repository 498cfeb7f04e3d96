// A comment as a moderator reads it: the gist, the text with its marks, and its images.

import { path } from "../../lib/api.js";
import { button } from "../../lib/controls.js";
import { h } from "../../lib/dom.js";
import { percent } from "../../lib/format.js";
import { icon } from "../../lib/icons.js";
import { badge } from "../../lib/parts.js";
import { loaded } from "../../lib/states.js";
import { spansOf, written } from "../../lib/text.js";
import { TIERS } from "../words.js";
import { conversation } from "./conversation.js";
import { place } from "./place.js";
import { isAbusive, shielded } from "./shield.js";

const LONG_POST_CHARS = 400;

/** It has `lift()`, which takes the blur off, and `jump()`, to the next marked passage. */
export function reading(
  { api, community },
  { comment, explanation, parent, slang = [], report_count: reports },
) {
  const { verdict } = comment;
  // What members complain of, or nothing could assess, may be anything.
  const isUnknown = !verdict?.violations.length && (reports > 0 || comment.status === "held");
  const post = h(
    ".post",
    { tabindex: 0, role: "group", "aria-label": "The comment's text" },
    written(comment.text, [...spansOf(verdict), ...slang]),
  );
  const marks = [...post.querySelectorAll("mark")];
  const isLong = comment.text.length > LONG_POST_CHARS;
  const isRetold = explanation?.source === "llm";
  const summary =
    explanation &&
    (isLong || isRetold) &&
    h("p.written", h("strong", "Summary: "), explanation.summary);

  // An extracted summary and the keywords are the author's own words, so they are blurred too.
  const words = h(
    ".stack.tight",
    !isRetold && summary,
    comment.reply_to && conversation(api, comment, parent),
    !comment.reply_to &&
      parent &&
      h("details.small", h("summary.muted", "In reply to"), h(".excerpt.muted", written(parent))),
    post,
    comment.attachments?.length > 0 &&
      h(
        ".row",
        h("span.hint", "Attached, and not judged"),
        comment.attachments.map((name) => badge(name)),
      ),
    slang.length > 0 &&
      h(
        ".row",
        h("span.hint", "Proposed slang"),
        [...new Set(slang.map(({ word }) => word))].map((word) => badge(word, "caution")),
      ),
    explanation?.keywords.length > 0 &&
      h(
        ".row",
        h("span.hint", "Keywords"),
        explanation.keywords.map((each) => badge(each)),
      ),
  );
  const parts = [
    shielded(words, isUnknown || isAbusive(verdict, community), { key: comment.text }),
    comment.images?.length > 0 &&
      shielded(
        h(
          ".pictures",
          comment.images.map((each, at) => picture(api, comment, each, at)),
        ),
        true,
        { name: "Show images", key: JSON.stringify(comment.images) },
      ),
  ];
  const jumper =
    isLong &&
    marks.length > 0 &&
    h(
      "div",
      button([icon("down"), "Jump to the marked passage", h("kbd", "M")], () => element.jump(), {
        kind: "small",
      }),
    );
  const element = h(
    ".stack",
    place(comment),
    isRetold && summary,
    parts,
    jumper,
    verdict && grounds(verdict, explanation),
  );

  let jumps = 0;
  element.lift = () => parts.forEach((part) => part.lift?.());
  element.jump = () => {
    if (!marks.length) return;
    parts[0].lift?.();
    const next = marks[jumps++ % marks.length];
    for (const mark of marks) mark.classList.toggle("current", mark === next);
    post.scrollTop = next.offsetTop - post.clientHeight / 3;
    post.scrollIntoView({ block: "nearest" });
  };
  return element;
}

function grounds(verdict, explanation) {
  const reasons = verdict.violations.map(({ rule, reason }) =>
    h("li", badge(`${rule} · ${percent(verdict.scores[rule])}`, "bad"), " ", reason),
  );
  const isNew =
    explanation?.source === "llm" &&
    verdict.violations.every(({ reason }) => !explanation.reason.includes(reason));
  return h(
    "ul.stack.tight",
    reasons,
    isNew && h("li.written", explanation.reason),
    verdict.images.map(
      ({ description, unassessed }, at) =>
        (description ?? unassessed) &&
        h("li.written", h("strong", `Image ${at + 1}: `), description ?? unassessed),
    ),
    h("li.hint", `Decided by: ${TIERS[verdict.decided_by]}`),
  );
}

function picture(api, comment, image, at) {
  return loaded(async () => {
    const response = await api.send("GET", path`/comments/${comment.id}/images/${image.id}`);
    const src = URL.createObjectURL(await response.blob());
    return h("img", {
      src,
      alt: `Image ${at + 1} of the comment`,
      onload: () => URL.revokeObjectURL(src),
    });
  }, "div");
}
