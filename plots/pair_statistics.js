// Compares two algorithms on the cases that the reader picks, by a paired t-test over the workloads.
// The method is that of harness/report/summary/pairs.c. The page's data brings the runs' values,
// the name, unit and direction of each measure, and Student's quantiles from GSL.
"use strict";

// For each part that has pairs, its data. A side is an index into `algorithms`.
const PAIR_DATA = findAll(".pair-data").map(source => {
  const data = JSON.parse(source.textContent);
  return {...data, source, part: source.closest("[data-part]"),
          measures: data.measures.map((measure, index) => ({...measure, index}))};
});

const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;

// Quotients are averaged as logarithms, so the quotient of two such means is the mean quotient.
const meanOf = (values, measure) =>
  measure.isFactor && values.length > 1 ? Math.exp(mean(values.map(Math.log))) : mean(values);

function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    groups.has(key) ? groups.get(key).push(row) : groups.set(key, [row]);
  }
  return [...groups];
}

const byWorkload = rows => groupBy(rows, row => row.item.workload);

// Seeds under which both algorithms only repeat themselves are one case.
const repeatedCases = (cases, [a, b]) =>
  groupBy(cases, item => `${item.firstOfRepeats[a]} ${item.firstOfRepeats[b]}`).map(([, own]) => own);

const isOnTwoMachines = ({machine}, [a, b]) => machine[a] !== machine[b] && machine[a] !== null && machine[b] !== null;

// A row for each case that has the measure for both. `lead` is positive where A is better.
function pairedRows(cases, sides, measure) {
  return repeatedCases(cases, sides).flatMap(repeats => {
    const values = repeats.filter(item => !measure.isTime || !isOnTwoMachines(item, sides))
      .map(item => sides.map(side => item.runs[side]?.[measure.index] ?? null))
      .filter(both => !both.includes(null));
    if (values.length === 0) {
      return [];
    }
    const difference = mean(values.map(([x, y]) => x === y ? 0 : measure.isFactor ? Math.log(x / y) : x - y));
    const lead = measure.higherIsBetter ? difference : -difference;
    const outcome = lead > measure.tie ? "won" : lead < -measure.tie ? "lost" : "tied";
    return [{item: repeats[0], difference, lead, outcome,
             values: [0, 1].map(side => meanOf(values.map(both => both[side]), measure))}];
  });
}

// The mean difference and its confidence interval, with each workload as one observation. `reach` is
// half the width of the interval, and NaN where there is none.
function estimate(rows, quantiles) {
  const units = byWorkload(rows).map(([, own]) => mean(own.map(row => row.difference)));
  const middle = mean(units);
  const variance = mean(units.map(unit => (unit - middle) ** 2)) / (units.length - 1);
  const [won, tied, lost] = ["won", "tied", "lost"].map(
    outcome => rows.filter(row => row.outcome === outcome).length);
  return {middle, reach: units.length > 1 ? quantiles[units.length] * Math.sqrt(variance) : NaN,
          workloads: units.length, oneSided: units.every(unit => unit * middle > 0), won, tied, lost};
}

// Each side's own mean, with the same weights as the difference.
const ownValues = (rows, measure) => [0, 1].map(side => meanOf(
  byWorkload(rows).map(([, own]) => meanOf(own.map(row => row.values[side]), measure)), measure));

const leadingSide = ({middle}, measure) => (middle > 0) === Boolean(measure.higherIsBetter) ? 0 : 1;

// Holm's level follows from the p-values of all cases, and says nothing of a part of them.
function isMoreThanNoise(rows, data, cases) {
  const {middle, reach} = estimate(rows,
    cases.length === data.cases.length ? data.holmQuantiles : data.bonferroniQuantiles);
  return Math.abs(middle) > reach;
}

const caseName = ({item}) => `${workloadLabel(item.workload)}, k = ${item.k}, seed ${item.seed}`;
