// Charts. A series is { name, colour: 1 to 6, values }.

import { h, svg } from "./dom.js";
import { number, percent, sum } from "./format.js";
import { meter, table } from "./parts.js";

const HEIGHT = 150;
const MAX_AXIS_LABELS = 5;

/** Stacked columns, one for each label. With `shares`, each column is scaled to 100%. */
export function columns({ title, labels, series, shares = false, format = number }) {
  const totals = labels.map((_, at) => sum(series.map(({ values }) => values[at])));
  const top = shares ? 1 : roundUp(Math.max(...totals));
  const lane = 100 / labels.length;
  const width = Math.min(lane * 0.7, 9);
  const labelEvery = Math.ceil(labels.length / MAX_AXIS_LABELS);

  const gridLine = (part) => {
    const y = HEIGHT * (1 - part);
    const value = shares ? percent(part) : format(top * part);
    return [
      svg("line", { x2: "100%", y1: y, y2: y }),
      svg("text", { x: -6, y: y + 4, "text-anchor": "end" }, value),
    ];
  };

  const column = (name, at) => {
    const middle = lane * (at + 0.5);
    const present = series.filter(({ values }) => values[at] > 0);
    let y = HEIGHT;
    const blocks = present.map(({ colour, values }) => {
      const height = (values[at] / (shares ? totals[at] : top)) * HEIGHT;
      y -= height;
      const box = {
        x: `${middle - width / 2}%`,
        width: `${width}%`,
        y,
        height: Math.max(height - 1, 1),
      };
      return svg(`rect.series-${colour}`, { ...box, rx: 2 });
    });
    const isLabelled = (labels.length - 1 - at) % labelEvery === 0;
    return svg(
      "g",
      svg(
        "title",
        [name, ...present.map((each) => `${each.name}: ${format(each.values[at])}`)].join("\n"),
      ),
      svg("rect.lane", { x: `${lane * at}%`, width: `${lane}%`, height: HEIGHT }),
      blocks,
      isLabelled && svg("text", { x: `${middle}%`, y: HEIGHT + 16, "text-anchor": "middle" }, name),
    );
  };

  const figures = labels.map((name, at) => [
    name,
    ...series.map(({ values }) => format(values[at])),
  ]);
  return h(
    "figure.chart.stack.tight",
    h(
      ".plot",
      svg(
        "svg",
        { height: HEIGHT, role: "img", "aria-label": title },
        [0, 0.5, 1].map(gridLine),
        labels.map(column),
      ),
    ),
    series.length > 1 &&
      h(
        "ul.legend",
        series.map(({ name, colour }) => h(`li.series-${colour}`, name)),
      ),
    h(".unseen", table([title, ...series.map(({ name }) => name)], figures)),
  );
}

/** Horizontal bars. A row is { name, value, colour?, text? }; `max` is a full bar. */
export function bars(rows, max = Math.max(...rows.map(({ value }) => value))) {
  const bar = ({ name, value, colour = 1, text = number(value) }) =>
    h(`li.series-${colour}`, h("span", name), meter(value / max), h("span.number.muted", text));
  return h("ul.bars", rows.map(bar));
}

/** A round number at or above `value`, whose half is whole. */
function roundUp(value) {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return [2, 4, 6, 8, 10].map((step) => step * magnitude).find((top) => top >= value);
}
