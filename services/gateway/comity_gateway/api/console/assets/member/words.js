// What members' pages call the API's values.

import { h } from "../lib/dom.js";
import { badge } from "../lib/parts.js";
import { written } from "../lib/text.js";

export const TASKS = {
  scout: "Jury vote",
  trust: "First impression",
  reasons: "Reasons",
  declare: "Declaration",
  pick: "Best declaration",
};

// A short name, a tone, and a sentence for readers.
export const OUTCOMES = {
  trusted: ["Trusted", "good", "Both groups of members trusted this post."],
  mixed: ["Opinions differ", "caution", "Members disagreed on whether to trust this post."],
  distrusted: ["Not trusted", "bad", "Most members in both groups did not trust this post."],
  not_applicable: ["Makes no claim", "neutral", "Most members found no claim in this post."],
  no_claim: ["Makes no claim", "neutral", "This post makes no claim, so nobody was asked."],
  inconclusive: ["No result", "neutral", "Too few members answered."],
  stopped: ["Stopped", "neutral", "The evaluation was stopped before it finished."],
};

const LIMITS = {
  no_sharing: "Cannot be shared",
  no_recommendation: "Is not recommended",
  no_download: "Cannot be downloaded",
  no_media_reuse: "Its media cannot be reused",
  escalate: "Sent to the moderators",
};

export function outcomeBadge({ outcome, overruled }) {
  return overruled ? badge("Changed by moderators", "info") : badge(...OUTCOMES[outcome]);
}

export function limitBadges(actions) {
  return actions.filter((action) => action in LIMITS).map((action) => badge(LIMITS[action]));
}

export function excerptOf({ excerpt }) {
  return excerpt === null ? h("p.muted", "This post is not published.") : written(excerpt);
}

export function bannerLink(id) {
  return h(
    "a.small",
    { href: `#${new URLSearchParams({ post: id })}` },
    "See what members thought",
  );
}
