import { empty } from "../../lib/states.js";
import { suspensions } from "../suspensions.js";
import { pleaList } from "./pleas.js";

export default function appeals(context) {
  const none = empty(
    "scales",
    "No appeals",
    "An author can appeal a removed or warned comment, once. Publishing it grants the appeal.",
  );
  return [
    pleaList(context, "/appeals", ["open", "granted", "denied", "lapsed"], none),
    suspensions(context, { appealed: true }),
  ];
}
