// Turns the addresses that earlier versions wrote into today's. There, all parts shared the keys a,
// b, measure and results-algorithm, the results had their own workload and k, and the first version
// numbered its sections. A name that no part has stays under its old key, where it is reported.
"use strict";

const RENAMED_MEASURES = new Map([["mean_carried", "served_share"]]);

// The first version's sections, in order. Each was there only if it had content.
const NUMBERED_SECTIONS = ["#findings", "#ranking", "#table1", "#figures", "details[data-key*='.sweep.']",
  "details[data-key*='.adversaries.']", "details[data-key*='.group.']", "#workloads", "#problems", "#provenance"];

const OLD_KEYS = {a: "algorithm", b: "algorithm", measure: "measure", "results-algorithm": "algorithm"};
Object.entries(OLD_KEYS).forEach(([key, noun]) => setting(key, noun, []));

NUMBERED_SECTIONS.map(query => document.querySelector(query)).filter(Boolean)
  .forEach((section, number) => section.id
    ? section.prepend(element("span", {id: `section-${number}`})) : section.id = `section-${number}`);

// Gives the value to each part that can take it.
function shareOut(parameters, oldKey, newKey, value = parameters.get(oldKey)) {
  for (const key of distinct(PARTS.map(part => `${part.dataset.part}.${newKey}`))) {
    if (settings.get(key)?.values.has(value)) {
      parameters.set(key, value);
      parameters.delete(oldKey);
    }
  }
}

// Of two old choices, the anchor says which one the link is about.
function mergeChoices(parameters, anchor, faults) {
  const [ofPairs, ofResults] = ["", "results-"].map(prefix => CASE_KEYS.map(key => parameters.get(prefix + key) ?? ""));
  const [hasPairs, hasResults] = [ofPairs, ofResults].map(values => values.some(Boolean));
  const takesResults = hasResults && (!hasPairs || anchor.endsWith("results"));
  CASE_KEYS.forEach((key, i) => {
    parameters.delete(`results-${key}`);
    if (takesResults) {
      ofResults[i] ? parameters.set(key, ofResults[i]) : parameters.delete(key);
    }
  });
  if (hasPairs && hasResults && ofPairs.some((value, i) => value !== ofResults[i])) {
    faults.push("The link chooses other cases for the comparison than for the results; those for the " +
      `${takesResults ? "results" : "comparison"} now narrow the whole page.`);
  }
}

// The keys of a part's algorithms for the two names, which may lack a mark such as "(blind)", and a
// score of how well they fit.
function fitOfPair(data, names) {
  const all = data.algorithms.map(({key}) => key);
  const keys = names.map(name => all.includes(name) ? name : all.find(key => name && key.startsWith(`${name} (`)));
  const score = keys.reduce((sum, key, i) => sum + (!key ? 0 : key === names[i] ? 3 : 2), 0);
  return {part: data.part, keys, score};
}

// An old comparison ignored a workload or k that it lacked, which the other objective's had set.
function dropForeignChoice(parameters, part, faults) {
  for (const key of CASE_KEYS) {
    const value = parameters.get(key);
    if (settings.get(key).values.has(value) && !casesOf(part).some(item => item[key] === value)) {
      parameters.delete(key);
      faults.push(`The link names the ${key} “${value}”, which this comparison lacks; all are shown.`);
    }
  }
}

// Gives A and B to the parts that fit them best, and returns the anchor at which the link opens.
function placePair(parameters, anchor, faults) {
  const sides = ["a", "b"], names = sides.map(side => parameters.get(side));
  const fits = PAIR_DATA.map(data => fitOfPair(data, names)).filter(({score}) => score > 0);
  const inView = fits.filter(({part}) => [part.dataset.objective, "", null].includes(parameters.get("objective")));
  const rivals = inView.length > 0 ? inView : fits;
  const best = rivals.filter(({score}) => score === Math.max(...rivals.map(fit => fit.score)));
  for (const {part, keys} of best) {
    sides.forEach((side, i) => {
      if (keys[i]) {
        parameters.set(`${part.dataset.part}.${side}`, keys[i]);
        parameters.delete(side);
      }
    });
  }
  sides.filter(side => parameters.has(side)).forEach(side => shareOut(parameters, side, side));
  const targets = best.filter(({part}) => anchor === "" || anchor === `#${part.closest("section").firstChild.id}`);
  const target = targets.find(({part}) => casesOf(part).some(
    item => CASE_KEYS.every(key => [item[key], "", null].includes(parameters.get(key))))) ?? targets[0];
  if (!target || inView.length === 0) {
    return anchor;
  }
  if (names.every(Boolean) && sides.every(side => !parameters.has(side)) && !target.keys.every(Boolean)) {
    faults.push(`The link names “${names[0]}” and “${names[1]}”, which no comparison has together.`);
  }
  dropForeignChoice(parameters, target.part, faults);
  // Else the other objective's verdict, on two other algorithms, would stand next to this one.
  const objective = target.part.dataset.objective;
  if (best.every(({part}) => part.dataset.objective === objective) && settings.get("objective").values.size > 1) {
    parameters.set("objective", objective);
  }
  return `#${target.part.id}`;
}

function translateOldAddress({search, hash}) {
  const parameters = new URLSearchParams(search), faults = [];
  mergeChoices(parameters, hash, faults);
  shareOut(parameters, "measure", "measure", RENAMED_MEASURES.get(parameters.get("measure")));
  shareOut(parameters, "results-algorithm", "algorithm");
  const anchor = placePair(parameters, hash, faults);
  return {parameters, anchor, faults};
}
