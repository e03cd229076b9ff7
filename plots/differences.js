// Shows where two algorithms differ in one measure: by workload, by k, and in the cases where each
// is worst.
"use strict";

const WORST_CASES_SHOWN = 3;

// A dot for each case, a tick at the mean and a line for the interval, on a scale shared by all rows.
function strip(rows, found, measure, place) {
  const line = (kind, from, to, top, bottom) =>
    element("line", {class: kind, x1: place(from), x2: place(to), y1: top, y2: bottom});
  const svg = element("svg", {"aria-hidden": "true"}, line("zero", 0, 0, "-25%", "125%"),
    ...rows.map(row => element("circle", {class: row.outcome, cx: place(row.difference), cy: "50%", r: 4},
      element("title", {}, `${caseName(row)}: ${differenceText(row.difference, measure)}`))));
  if (!isNaN(found.reach)) {
    svg.append(line("reach", found.middle - found.reach, found.middle + found.reach, "50%", "50%"));
  }
  if (!isNaN(found.middle)) {
    svg.append(line("mean", found.middle, found.middle, "10%", "90%"));
  }
  return svg;
}

function whereTable(rows, measure, quantiles) {
  const toward = measure.higherIsBetter ? 1 : -1;
  const workloads = byWorkload(rows).map(([name, own]) => [workloadLabel(name), own]);
  const byK = groupBy([...rows].sort((x, y) => x.item.k - y.item.k), row => `k = ${row.item.k}`);
  const leadOf = ([, own]) => mean(own.map(row => row.lead));
  const parts = [workloads.sort((x, y) => leadOf(y) - leadOf(x)), byK].filter(part => part.length > 1);
  const ends = [0, ...rows.map(row => row.difference)];
  for (const [, own] of [["", rows], ...byK]) {
    const {middle, reach} = estimate(own, quantiles);
    ends.push(middle - reach, middle + reach);
  }
  const leads = ends.filter(isFinite).map(value => toward * value);
  const [low, high] = [Math.min(...leads), Math.max(...leads)];
  const place = value =>
    `${4 + 92 * (high > low ? Math.min(Math.max((toward * value - low) / (high - low), 0), 1) : 0.5)}%`;
  const row = ([name, own], attributes) => {
    const found = estimate(own, quantiles);
    const range = isNaN(found.reach) ? "" : element("small", {}, ` (${intervalText(found, measure)})`);
    return element("tr", attributes, element("td", {}, name),
      element("td", {}, strip(own, found, measure, place)),
      element("td", {class: "n"}, differenceText(found.middle, measure), range),
      element("td", {class: "n"}, `${found.won}–${found.tied}–${found.lost}`));
  };
  const titles = element("tr", {}, element("th", {}, "Cases"),
    element("th", {}, element("span", {class: "ends"}, element("span", {}, "← B better"),
      element("span", {}, "A better →"))),
    element("th", {class: "n"}, measure.isFactor ? "A / B" : "A − B"),
    element("th", {class: "n"}, "Won–tied–lost"));
  return element("table", {class: "where"}, element("thead", {}, titles),
    element("tbody", {}, row([chosen.workload() || chosen.k() ? "All chosen" : "All", rows], {class: "total"}),
      ...parts.flatMap(part => part.map(group => row(group, {})))));
}

// A side's greatest losses or, if it has none, its smallest leads.
function worstCases(rows, measure, names, side) {
  const sorted = [...rows].sort((x, y) => side ? y.lead - x.lead : x.lead - y.lead);
  const lost = sorted.filter(row => row.outcome === ["lost", "won"][side]);
  const describe = row => {
    const values = valueTexts(row.values, measure, row.item.isBracketed);
    return `${caseName(row)}: ${values[side]} against ${values[1 - side]}`;
  };
  return element("div", {class: "worst"}, element("h4", {}, `Where ${names[side]} is worst`),
    lost.length > 0 ? "" : element("p", {}, "It loses no case. Its lead is smallest here:"),
    element("ol", {}, ...(lost.length > 0 ? lost : sorted).slice(0, WORST_CASES_SHOWN)
      .map(row => element("li", {}, describe(row)))));
}

function differences(rows, measure, names, quantiles) {
  return rows.length === 0 ? [] : [
    whereTable(rows, measure, quantiles),
    element("p", {class: "note"}, "A dot is a case, the tick the mean, and the line and the " +
      "brackets its 95% interval. Each workload counts once, however many seeds and values of k " +
      `it has.${measure.unit ? ` Differences are in ${measure.unit}.` : ""}` +
      (measure.isTime ? " Times within 5% are tied." : "")),
    rows.every(row => row.outcome === "tied") ? "" : element("div", {class: "figures"},
      ...[0, 1].map(side => worstCases(rows, measure, names, side)))];
}
