import { empty } from "../../lib/states.js";
import { pleaList } from "./pleas.js";

export default function reports(context) {
  const none = empty(
    "flag",
    "No reports",
    "Members can report a published comment. Removing it upholds their reports.",
  );
  return pleaList(context, "/reports", ["open", "upheld", "dismissed", "lapsed"], none);
}
