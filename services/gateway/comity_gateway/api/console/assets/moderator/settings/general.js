import { HOURS, numeric, oneOf, text, toggle } from "./editors.js";
import { sheet } from "./sheet.js";

const SECTIONS = [
  {
    title: "Community",
    editors: {
      name: text("Name", { maxlength: 200 }),
      tasks_per_day: numeric("Tasks a member a day", {
        hint: "The most ballots and evaluations that one member is asked for.",
      }),
      description: text("What it is about", {
        rows: 2,
        maxlength: 2000,
        hint: "It helps to tell what is off topic.",
      }),
    },
  },
  {
    title: "Warned authors",
    editors: {
      send_anyway: toggle(
        "Let them send anyway",
        "The comment is published, and comes to the review queue.",
      ),
      warning_lifetime_seconds: numeric("Hours to answer a warning", {
        unit: HOURS,
        hint: "After that, the comment is withdrawn.",
      }),
    },
  },
  {
    title: "Judging",
    editors: {
      fail_open: toggle(
        "When the LLM fails, go by the embedded model",
        "Otherwise such comments are held for review.",
      ),
      hold_unassessed: toggle(
        "Hold text that nothing could assess",
        "With no LLM, that is any unknown language, and every comment while a rule is not ready.",
      ),
      propose_facts: toggle(
        "Have the LLM propose facts from new posts",
        "None is used until a moderator approves it.",
      ),
      unassessed_images: oneOf("An image that nothing could assess", {
        review: "Hold for review",
        allow: "Allow",
        block: "Block",
      }),
    },
  },
  {
    title: "Retention",
    editors: {
      retention_days: numeric("Days to keep a settled comment", {
        placeholder: "No limit",
        hint: "Older ones are deleted for good as soon as you save. The operator may set fewer.",
      }),
    },
  },
];

export default function general(context) {
  return sheet(context, "general", () => SECTIONS);
}
