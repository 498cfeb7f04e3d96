// What the console calls the API's values, and their tones.

import { h } from "../lib/dom.js";
import { label } from "../lib/format.js";
import { badge } from "../lib/parts.js";

export const TIERS = {
  cache: "Cache",
  matcher: "Matchers",
  model: "Embedded model",
  llm: "LLM",
  scouts: "Scouts",
  moderator: "Moderator",
};

const TONES = {
  good: ["allow", "published", "granted", "active", "delivered", "finished", "trusted"],
  caution: ["warn", "warned", "waiting", "proposed", "reported", "sent_anyway", "mixed"],
  info: ["review", "held", "open", "running", "appealed"],
  bad: ["block", "removed", "upheld", "discarded", "failed", "distrusted"],
};

export function toneOf(value) {
  return Object.keys(TONES).find((tone) => TONES[tone].includes(value)) ?? "neutral";
}

/** For a decision, a status or a state. */
export function statusBadge(value) {
  return badge(label(value), toneOf(value));
}

const FILLERS = new Set("a an and any are be is of or please the to".split(" "));

/** An id made of the first telling words of a text. */
export function slug(text, words = 5) {
  const found =
    text
      .toLowerCase()
      .replaceAll(/['’]/g, "")
      .match(/[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}]*/gu) ?? [];
  const telling = found.filter((word) => !FILLERS.has(word)).slice(0, words);
  return Array.from(telling.join("-")).slice(0, 48).join("");
}

/** An input for the id of a community or a rule. */
export function idInput(attributes) {
  const pattern = String.raw`[\p{L}\p{Nd}_][\p{L}\p{M}\p{Nd}_.\-]*`;
  const title = "Letters, digits, dots, hyphens and underscores";
  return h("input", { name: "id", required: true, maxlength: 64, pattern, title, ...attributes });
}

export const SOURCES = {
  held: "Held",
  sent_anyway: "Sent anyway",
  reported: "Reported",
  appealed: "Appealed",
  raid: "Start of a raid",
  edited: "Edited while held",
  trusted: "Published on trust",
  jury_failed: "Jury undecided",
  evaluation_escalated: "Evaluation escalated",
  evaluation_appealed: "Evaluation appealed",
};

export function sourceBadge(source) {
  return badge(SOURCES[source] ?? label(source), toneOf(source));
}

// What an evaluation can ask the platform to do with a post.
export const RESTRICTIONS = {
  banner: "Show a banner",
  no_sharing: "No sharing",
  no_recommendation: "No recommending",
  no_download: "No downloads",
  no_media_reuse: "No reuse of its media",
  escalate: "Send to moderators",
};
