// The verdict on two algorithms that the reader picks, in each measure and on the chosen cases.
"use strict";

// Times of two machines enter no common mean, so each machine has a sentence of its own.
function ownValuesText(data, cases, sides, measure) {
  const [a, b] = sides.map(side => data.algorithms[side].label);
  const byMachine = groupBy(cases,
    item => measure.isTime && data.machines.length > 1 ? item.machine[sides[0]] : null);
  return byMachine.flatMap(([machine, own]) => {
    const rows = pairedRows(own, sides, measure);
    if (rows.length === 0) {
      return [];
    }
    const [first, second] = valueTexts(ownValues(rows, measure), measure, rows.some(row => row.item.isBracketed));
    return `${machine === null ? "" : `On machine ${data.machines[machine]}, `}${a} has ${first}, and ${b} has ${second}.`;
  }).join(" ");
}

// The answer, and the figures behind it.
function judge(rows, data, cases, names, measure) {
  const found = estimate(rows, data.quantiles);
  if (rows.length === 0) {
    return [`it was not measured for both${measure.isTime ? " on one machine" : ""}.`, ""];
  }
  if (found.tied === rows.length) {
    return ["they are tied in every case.", ""];
  }
  const leader = names[leadingSide(found, measure)];
  const size = measure.isFactor ? `A takes ${amount(Math.exp(found.middle))} times as much as B`
    : `A − B is ${differenceText(found.middle, measure)} ${measure.unit}`.trim();
  const record = `A wins ${found.won}, ties ${found.tied} and loses ${found.lost} of ` +
    `${counted(rows.length, "case")}.`;
  if (!isFinite(found.middle)) {
    return ["there is no mean, since some ratio is infinite.", record];
  }
  if (isNaN(found.reach)) {
    return [`${found.middle ? leader : "neither"} is ahead on this workload.`,
      `${size}; one workload gives no interval. ${record}`];
  }
  // One workload with a huge lead widens the interval. That must not be mistaken for a draw.
  const unsure = found.oneSided
    ? `${leader} is ahead on every workload, but the size of the lead is within the noise.`
    : "the difference is within the noise.";
  const isClear = isMoreThanNoise(rows, data, cases);
  const caveat = !isClear && Math.abs(found.middle) > found.reach
    ? " Among so many comparisons, that can be chance." : "";
  return [isClear ? `${leader} is better, by more than noise.` : unsure,
    `${size}, with a 95% interval from ${intervalText(found, measure)} over ` +
    `${found.workloads} workloads.${caveat} ${record}`];
}

function verdict(data, cases, sides, measure) {
  const names = sides.map(side => data.algorithms[side].label);
  const [answer, figures] = judge(pairedRows(cases, sides, measure), data, cases, names, measure);
  return element("li", {"data-measure": measure.key}, `${measure.name}: `, element("strong", {}, answer), " ",
    element("span", {class: "own"}, ownValuesText(data, cases, sides, measure)), " ", figures);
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
  notes.push("An algorithm's own value is its mean over the workloads, and for time and memory the geometric mean.");
  if (data.comparisons > 1) {
    notes.push(`The verdicts are corrected for all ${data.comparisons} comparisons of this report: by ` +
      "Holm's method, or under a choice of workload or k by Bonferroni's. The intervals are not.");
  }
  if (shared.some(item => item.isBracketed)) {
    notes.push("Where an optimum is only bracketed, both are measured against its upper end.");
  }
  return distinct(notes).filter(Boolean).map(note => element("p", {class: "note"}, note));
}

function obstacleOf(cases, sides) {
  if (cases.length === 0) {
    return "No chosen case is paired, since each algorithm meets another stream under an adversary.";
  }
  if (sides[0] === sides[1]) {
    return "Choose two different algorithms.";
  }
  return cases.some(item => sides.every(side => item.runs[side])) ? ""
    : "These two finished none of the chosen cases together.";
}

function addComparison(data) {
  const [keyA, keyB, measureKey] = ["a", "b", "measure"].map(name => `${data.part.dataset.part}.${name}`);
  const keys = data.algorithms.map(({key}) => key);
  const [namedA, namedB] = [keyA, keyB].map(key => setting(key, "algorithm", keys));
  const a = () => namedA() || (namedB() === data.first ? data.second : data.first);
  const b = () => namedB() || (namedA() === data.second ? data.first : data.second);
  const hasValues = ({index}) => data.cases.some(item => item.runs.some(run => run && run[index] !== null));
  const firstMeasure = data.measures.find(hasValues) ?? data.measures[0];
  const namedMeasure = setting(measureKey, "measure", data.measures.map(({key}) => key));
  const measure = () => data.measures.find(({key}) => key === namedMeasure()) ?? firstMeasure;

  // The address gets both sides and this part's anchor, so a link opens on this very comparison.
  const change = key => value => changeView({[keyA]: a(), [keyB]: b(), [key]: value}, {anchor: data.part.id});
  const options = data.algorithms.map(({key, label}) => [key, label]);
  const measureMenu = menu("Where do they differ in", measureKey,
    data.measures.map(({key, name}) => [key, name]), () => measure().key, change(measureKey));
  const answer = element("div", {"aria-live": "polite"});
  const where = element("div", {});
  const panel = element("div", {class: "pair", "data-follows": "pairs"},
    element("div", {class: "controls"},
      menu("A", keyA, options, a, change(keyA)), menu("B", keyB, options, b, change(keyB))),
    answer, element("div", {class: "controls"}, measureMenu), where);
  data.source.after(panel);
  data.part.querySelector(".all-pairs").open = false;

  drawWhen(() => [a(), b(), measure().key, CASE_KEYS.map(key => chosen[key]())], () => {
    const sides = [a(), b()].map(key => keys.indexOf(key));
    const cases = data.cases.filter(isChosen);
    const obstacle = obstacleOf(cases, sides);
    stateScope(panel, "narrowed", cases.length < data.cases.length ? `Narrowed to ${choiceInWords(CASE_KEYS)}.` : "");
    answer.replaceChildren(obstacle ? element("p", {}, obstacle) : element("ul", {class: "verdicts"},
      ...data.measures.map(own => verdict(data, cases, sides, own))),
    ...cases.length > 0 ? caveats(data, cases, sides) : []);
    measureMenu.hidden = Boolean(obstacle);
    where.replaceChildren(...obstacle ? [] : differences(pairedRows(cases, sides, measure()), measure(),
      sides.map(side => data.algorithms[side].label), data.quantiles));
  });
}

PAIR_DATA.forEach(addComparison);
