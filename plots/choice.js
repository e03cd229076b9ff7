// The one choice of objective, workload and k, with its menus in the bar at the top.
"use strict";

// A part is what one chapter has on one objective or set of rules.
const PARTS = findAll("[data-part]");
const WORKLOADS = JSON.parse(document.querySelector(".workload-names").textContent);
const WORKLOAD_LABELS = new Map(WORKLOADS.map(({name, label}) => [name, label]));

const workloadLabel = name => WORKLOAD_LABELS.get(name) ?? name;

const listedCases = new Map(findAll("[data-cases]").map(node => [node,
  node.dataset.cases.split("\n").filter(Boolean).map(line => {
    const space = line.indexOf(" ");
    return {k: line.slice(0, space), workload: line.slice(space + 1)};
  })]));

// The workloads and values of k that a block covers. It is null for one that is about all runs.
function casesOf(block) {
  const isOwn = name => {
    const own = block.closest(`[data-${name}]`)?.dataset[name];
    return item => own === undefined || item[name] === own;
  };
  return listedCases.get(block.closest("[data-cases]"))?.filter(isOwn("workload")).filter(isOwn("k")) ?? null;
}

const CHOICE_MENUS = [
  ["objective", "Objective", distinct(PARTS.map(part => part.dataset.objective)).map(name => [name, name])],
  ["workload", "Workload", [...WORKLOAD_LABELS]],
  ["k", "k", distinct(PARTS.flatMap(casesOf).map(item => item.k)).sort((x, y) => x - y).map(k => [k, k])]];

// Each of its three functions returns the chosen value, or "" for all.
const chosen = Object.fromEntries(CHOICE_MENUS.map(
  ([key, , options]) => [key, setting(key, key, options.map(([value]) => value))]));

const CASE_KEYS = ["workload", "k"];
const CHOICE_KEYS = ["objective", ...CASE_KEYS];
const currentChoice = () => CHOICE_KEYS.map(key => chosen[key]());

const fitsChoice = (item, key) => !chosen[key]() || item[key] === undefined || String(item[key]) === chosen[key]();
const isChosen = item => CHOICE_KEYS.every(key => fitsChoice(item, key));
const hasChosenCase = part => isChosen(part.dataset) && casesOf(part).some(isChosen);

// As "the workload racks and k = 8", for those of the keys that are chosen.
function choiceInWords(keys, ...more) {
  const words = {objective: `the objective ${chosen.objective()}`,
                 workload: `the workload ${workloadLabel(chosen.workload())}`, k: `k = ${chosen.k()}`};
  return new Intl.ListFormat("en-GB").format(
    [...keys.filter(key => chosen[key]()).map(key => words[key]), ...more]);
}

// The page grows or shrinks above the reader, who is to stay at the same part. The address gets
// the anchor of that part, or of its chapter if the choice hides it.
function changeChoice(changes) {
  const top = document.querySelector(".choices").getBoundingClientRect().bottom;
  const place = scrollY === 0 ? null : findAll("[data-part], section:not(:has([data-part]:not([hidden])))")
    .find(part => part.getBoundingClientRect().bottom > top + innerHeight / 10);
  const before = place?.getBoundingClientRect().top;
  const objective = changes.objective ?? chosen.objective();
  const staysInView = place?.id && ["", place.dataset.objective].includes(objective);
  changeView(changes, {anchor: staysInView ? place.id : place?.closest("section").firstChild.id ?? ""});
  if (place) {
    const {top: after, height} = place.getBoundingClientRect();
    if (height === 0) {
      place.closest("section").scrollIntoView();
    } else if (before + height < innerHeight / 2) {
      place.scrollIntoView();
    } else {
      scrollBy(0, after - before);
    }
  }
}

function addChoiceMenus() {
  const menus = CHOICE_MENUS.map(([key, label, options]) => {
    const node = menu(label, key, [["", "all"], ...options], chosen[key], value => changeChoice({[key]: value}));
    node.hidden = options.length < 2;
    return node;
  });
  const workloads = menus[CHOICE_KEYS.indexOf("workload")].querySelector("select");
  const witnesses = [...workloads.options].filter((_, i) => WORKLOADS[i - 1]?.isWitness);
  workloads.append(...witnesses.length > 0 ? [element("optgroup", {label: "Witnesses"}, ...witnesses)] : []);
  const reset = element("button", {type: "button"}, "Show all");
  reset.hidden = menus.every(node => node.hidden);
  reset.addEventListener("click", () => changeChoice({objective: "", workload: "", k: ""}));
  const notices = element("div", {class: "notices", role: "status"});
  const onPaper = element("p", {class: "on-paper"});
  document.querySelector(".bar").append(element("div", {class: "choices"},
    element("div", {class: "controls", role: "group", "aria-label": "Narrow the page"}, ...menus, reset),
    onPaper, notices));
  drawWhen(() => [currentChoice(), linkFaults], () => {
    const words = choiceInWords(CHOICE_KEYS);
    const nothing = words && !PARTS.some(hasChosenCase) ? [`No run has ${words}.`] : [];
    reset.disabled = !words;
    onPaper.textContent = words && `This report is narrowed to ${words}, except where it says otherwise.`;
    notices.replaceChildren(...[...linkFaults, ...nothing].map(text => element("p", {}, text)));
  });
}

addChoiceMenus();
