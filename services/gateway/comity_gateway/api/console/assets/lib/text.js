// Showing what members wrote.

import { button } from "./controls.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";

/** The text, with spans marked. Spans count code points, and may overlap. */
export function written(text, spans = []) {
  const points = Array.from(text);
  const pieces = [];
  let at = 0;
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (end <= at) continue;
    const from = Math.max(at, start);
    pieces.push(points.slice(at, from).join(""), h("mark", points.slice(from, end).join("")));
    at = end;
  }
  return h("p.written", pieces, points.slice(at).join(""));
}

export function spansOf(verdict) {
  return verdict?.violations.flatMap((violation) => violation.spans) ?? [];
}

/** Blurs `content`, and hides it from screen readers, until it is asked for or `lift()` is called. */
export function veiled(content, name = "Show text") {
  const show = button([icon("eye"), name], () => veil.lift(), { kind: "small" });
  const veil = h(".veil.drawn", content, show);
  content.inert = true;
  veil.lift = () => {
    veil.classList.remove("drawn");
    content.inert = false;
    show.remove();
  };
  return veil;
}
