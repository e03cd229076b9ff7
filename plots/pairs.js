// Compares two algorithms on the cases that the reader picks, by a paired t-test over the workloads.
// The method is that of harness/report/summary/pairs.c. The page's data brings the runs' values,
// the name, unit and direction of each measure, and Student's quantiles from GSL.
"use strict";

const WORST_CASES_SHOWN = 3;

const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function groupBy(rows, key) {
  const groups = new Map();
  for (const row of rows) {
    groups.set(key(row), [...groups.get(key(row)) ?? [], row]);
  }
  return [...groups];
}

// Seeds under which both algorithms only repeat themselves are one case.
const repeatedCases = (cases, sides) =>
  groupBy(cases, item => sides.map(side => item.firstOfRepeats[side]).join()).map(([, own]) => own);

const isOnTwoMachines = (item, sides) =>
  distinct(sides.map(side => item.machine[side]).filter(machine => machine !== null)).length > 1;

// A row for each case that has the measure for both. `lead` is positive where A is better.
function pairedRows(cases, a, b, measure) {
  return repeatedCases(cases, [a, b]).flatMap(repeats => {
    const values = repeats.filter(item => !measure.isTime || !isOnTwoMachines(item, [a, b]))
      .map(item => [a, b].map(side => item.runs[side]?.[measure.index] ?? null))
      .filter(both => !both.includes(null));
    if (values.length === 0) {
      return [];
    }
    const [first, second] = [0, 1].map(side => mean(values.map(both => both[side])));
    const difference = mean(values.map(([x, y]) => x === y ? 0 : measure.isFactor ? Math.log(x / y) : x - y));
    const lead = measure.higherIsBetter ? difference : -difference;
    const outcome = lead > measure.tie ? "won" : lead < -measure.tie ? "lost" : "tied";
    return [{...repeats[0], first, second, difference, lead, outcome}];
  });
}

// The mean difference and its confidence interval, with each workload as one observation. `reach` is
// half the width of the interval, and NaN where there is none.
function estimate(rows, quantiles) {
  const units = groupBy(rows, row => row.workload)
    .map(([, own]) => mean(own.map(row => row.difference)));
  const middle = mean(units);
  const variance = mean(units.map(unit => (unit - middle) ** 2)) / (units.length - 1);
  const [won, tied, lost] = ["won", "tied", "lost"].map(
    outcome => rows.filter(row => row.outcome === outcome).length);
  return {middle, reach: quantiles[units.length] * Math.sqrt(variance), workloads: units.length,
          oneSided: units.every(unit => unit * middle > 0), won, tied, lost};
}

function amount(value, digits = 3) {
  const options = Math.abs(value) < 10 ** digits
    ? {minimumSignificantDigits: value ? digits : 1, maximumSignificantDigits: digits}
    : {maximumFractionDigits: 0};
  return isNaN(value) ? "–" : value.toLocaleString("en-GB", options).replace("-", "−");
}

function differenceText(value, measure) {
  return measure.isFactor ? amount(Math.exp(value)) + "×" : (value > 0 ? "+" : "") + amount(value);
}

function intervalText({middle, reach}, measure) {
  return [middle - reach, middle + reach].map(end => differenceText(end, measure)).join(" to ");
}

// `corrected` has the quantiles that a lead must pass, given how many comparisons there are.
function verdict(rows, measure, names, quantiles, corrected) {
  const found = estimate(rows, quantiles);
  const item = (answer, rest) =>
    element("li", {"data-measure": measure.key}, `${measure.name}: `, element("strong", {}, answer), rest);
  if (rows.length === 0) {
    return item(`it was not measured for both${measure.isTime ? " on one machine" : ""}.`, "");
  }
  if (found.tied === rows.length) {
    return item("they are tied in every case.", "");
  }
  const leader = names[(found.middle > 0) === Boolean(measure.higherIsBetter) ? 0 : 1];
  const size = measure.isFactor ? `A takes ${amount(Math.exp(found.middle))} times as much as B`
    : `A − B is ${differenceText(found.middle, measure)} ${measure.unit}`.trim();
  const record = `A wins ${found.won}, ties ${found.tied} and loses ${found.lost} of ` +
    `${counted(rows.length, "case")}.`;
  if (!isFinite(found.middle)) {
    return item("there is no mean, since some ratio is infinite.", ` ${record}`);
  }
  if (isNaN(found.reach)) {
    return item(`${found.middle ? leader : "neither"} is ahead on this workload.`,
      ` ${size}; one workload gives no interval. ${record}`);
  }
  // One workload with a huge lead widens the interval. That must not be mistaken for a draw.
  const unsure = found.oneSided
    ? `${leader} is ahead on every workload, but the size of the lead is within the noise.`
    : "the difference is within the noise.";
  const isClear = Math.abs(found.middle) > estimate(rows, corrected).reach;
  const caveat = !isClear && Math.abs(found.middle) > found.reach
    ? " Among so many comparisons, that can be chance." : "";
  return item(isClear ? `${leader} is better, by more than noise.` : unsure,
    ` ${size}, with a 95% interval from ${intervalText(found, measure)} over ` +
    `${found.workloads} workloads.${caveat} ${record}`);
}

const caseName = row => `${row.workload}, k = ${row.k}, seed ${row.seed}`;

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
  const byWorkload = groupBy(rows, row => row.workload);
  const byK = groupBy([...rows].sort((x, y) => x.k - y.k), row => `k = ${row.k}`);
  const leadOf = ([, own]) => mean(own.map(row => row.lead));
  const parts = [byWorkload.sort((x, y) => leadOf(y) - leadOf(x)), byK].filter(part => part.length > 1);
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
    element("tbody", {}, row(["All", rows], {class: "total"}),
      ...parts.flatMap(part => part.map(group => row(group, {})))));
}

// Two values with as many digits as it takes to tell them from each other, and from 100%.
function against(own, other, unit) {
  const values = distinct([own, other, ...unit ? [100] : []]);
  const digits = [4, 5, 6, 7].find(
    count => distinct(values.map(value => amount(value, count))).length === values.length) ?? 4;
  return `${amount(own, digits)}${unit} against ${amount(other, digits)}${unit}`;
}

// A side's greatest losses or, if it has none, its smallest leads.
function worstCases(rows, measure, names, side) {
  const sorted = [...rows].sort((x, y) => side ? y.lead - x.lead : x.lead - y.lead);
  const lost = sorted.filter(row => row.outcome === ["lost", "won"][side]);
  const describe = row => `${caseName(row)}: ` +
    against(...side ? [row.second, row.first] : [row.first, row.second],
      measure.unit === "percentage points" ? "%" : "");
  return element("div", {class: "worst"}, element("h4", {}, `Where ${names[side]} is worst`),
    lost.length > 0 ? "" : element("p", {}, "It loses no case. Its lead is smallest here:"),
    element("ol", {}, ...(lost.length > 0 ? lost : sorted).slice(0, WORST_CASES_SHOWN)
      .map(row => element("li", {}, describe(row)))));
}

// The notes below the verdicts. Leaving out the cases that an algorithm failed makes it look better
// than it is, so those are counted first.
function caveats(data, cases, sides) {
  const notes = sides.flatMap((side, i) => {
    const failed = repeatedCases(
      cases.filter(item => item.runs[side] === false && item.runs[sides[1 - i]]), sides).length;
    const {label, recourseNote} = data.algorithms[side];
    return [failed ? `${label} failed or ran out of time on ${counted(failed, "case")} that the ` +
      "other finished; the figures leave those out." : "", recourseNote];
  });
  const shared = cases.filter(item => sides.every(side => item.runs[side]));
  const swept = distinct(shared.filter(item => item.isSwept).map(item => item.workload)).length;
  if (swept > 1) {
    notes.push(`Of these workloads, ${swept} are points of sweeps and so alike that the intervals ` +
      "may be too narrow.");
  }
  const disturbed = shared.filter(item => sides.some(side => item.isDisturbed[side])).length;
  if (disturbed > 0) {
    notes.push(`Times are compared without ${counted(disturbed, "pair")} of runs that a busy machine disturbed.`);
  }
  const apart = shared.filter(item => isOnTwoMachines(item, sides)).length;
  if (apart > 0) {
    notes.push(`Times are compared without ${counted(apart, "pair")} of runs from two machines.`);
  }
  if (data.comparisons > 1) {
    notes.push(`The verdicts are corrected for all ${data.comparisons} comparisons of this report: by ` +
      "Holm's method, or for a chosen k by Bonferroni's. The intervals are not.");
  }
  if (shared.some(item => item.isBracketed)) {
    notes.push("Where an optimum is only bracketed, both are measured against its upper end.");
  }
  return distinct(notes).filter(Boolean).map(note => element("p", {class: "note"}, note));
}

function addComparison(source) {
  const data = JSON.parse(source.textContent);
  const measures = data.measures.map((measure, index) => ({...measure, index}));
  const labels = data.algorithms.map(({label}) => [label, label]);
  const sideMenus = [menu("A", "a", labels, data.first, show), menu("B", "b", labels, data.second, show)];
  const workload = filterMenu("Workload", "workload", data.cases.map(item => item.workload), show);
  const k = filterMenu("k", "k", data.cases.map(item => item.k).sort((x, y) => x - y).map(String), show);
  const hasValues = ({index}) => data.cases.some(item => item.runs.some(run => run && run[index] !== null));
  const measureMenu = menu("Where do they differ in", "measure",
    measures.map(({key, name}) => [key, name]), (measures.find(hasValues) ?? measures[0]).key, show);
  const answer = element("div", {"aria-live": "polite"});
  const where = element("div", {});

  function show() {
    const sides = sideMenus.map(({select}) => select.selectedIndex);
    const names = sideMenus.map(({select}) => select.value);
    const cases = data.cases.filter(item => workload.admits(item.workload) && k.admits(String(item.k)));
    const rowsOf = measure => pairedRows(cases, ...sides, measure);
    // Holm's level follows from the p-values of all cases, and says nothing of a part of them.
    const corrected = cases.length === data.cases.length ? data.holmQuantiles : data.bonferroniQuantiles;
    const isShared = cases.some(item => sides.every(side => item.runs[side]));
    const obstacle = sides[0] === sides[1] ? "Choose two different algorithms."
      : isShared ? "" : "These two finished none of the chosen cases together.";
    answer.replaceChildren(obstacle ? element("p", {}, obstacle) : element("ul", {class: "verdicts"},
      ...measures.map(measure => verdict(rowsOf(measure), measure, names, data.quantiles, corrected))),
    ...caveats(data, cases, sides));
    const measure = measures[measureMenu.select.selectedIndex];
    const rows = obstacle ? [] : rowsOf(measure);
    measureMenu.node.hidden = Boolean(obstacle);
    where.replaceChildren(...rows.length === 0 ? [] : [
      whereTable(rows, measure, data.quantiles),
      element("p", {class: "note"}, "A dot is a case, the tick the mean, and the line and the " +
        "brackets its 95% interval. Each workload counts once, however many seeds and values of k " +
        `it has.${measure.unit ? ` Differences are in ${measure.unit}.` : ""}` +
        (measure.tie > 0.01 ? " Times within 5% are tied." : "")),
      rows.every(row => row.outcome === "tied") ? "" : element("div", {class: "figures"},
        ...[0, 1].map(side => worstCases(rows, measure, names, side)))]);
  }

  source.after(element("div", {class: "pair"},
    element("div", {class: "controls"}, ...[...sideMenus, workload, k].map(({node}) => node)), answer,
    element("div", {class: "controls"}, measureMenu.node), where));
  show();
}

document.querySelectorAll(".pair-data").forEach(addComparison);
document.querySelectorAll(".all-pairs").forEach(details => details.open = false);
