// What a member is writing outlasts a reload and an expired link. Only the latest draft is kept.

import { textarea } from "../lib/controls.js";
import { lasting } from "../lib/storage.js";

/** A text box for one `subject`, such as a task. */
export function draftBox(subject, attributes) {
  const draft = lasting.get("draft");
  return textarea({
    value: draft?.subject === subject ? draft.text : "",
    oninput: ({ target }) => lasting.set("draft", { subject, text: target.value }),
    ...attributes,
  });
}

export function dropDraft(subject) {
  if (lasting.get("draft")?.subject === subject) lasting.set("draft", null);
}
