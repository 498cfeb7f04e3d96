// Sparing moderators the sight of abuse until they ask for it.

import { button } from "../../lib/controls.js";
import { icon } from "../../lib/icons.js";
import { lasting } from "../../lib/storage.js";
import { veiled } from "../../lib/text.js";

// Breaking these is a nuisance, but no harm to read.
const MILD_PRESETS = ["spam", "off-topic", "politics"];
const askedFor = new Set();

export function isAbusive(verdict, community) {
  const isMild = (id) =>
    MILD_PRESETS.includes(community.rules.find((rule) => rule.id === id)?.preset);
  return verdict?.violations.some(({ rule }) => !isMild(rule)) ?? false;
}

/** What was asked for stays shown when a live update draws it again. `key` says what it is. */
export function shielded(content, isNeeded, { name, key = content.textContent } = {}) {
  if (!isNeeded || lasting.get("unblurred") || askedFor.has(key)) return content;
  const veil = veiled(content, name);
  const { lift } = veil;
  veil.lift = () => {
    askedFor.add(key);
    lift();
  };
  return veil;
}

export function blurSwitch(changed) {
  const element = button(
    [icon("eye"), "Blur abuse"],
    () => {
      lasting.set("unblurred", !lasting.get("unblurred"));
      element.ariaPressed = String(!lasting.get("unblurred"));
      askedFor.clear();
      changed();
    },
    { "aria-pressed": String(!lasting.get("unblurred")) },
  );
  return element;
}
