// Hides what lies outside the reader's choice: parts, sections, figures and rows. A block that
// covers both chosen and other cases, and cannot be split, stays whole and says so.
"use strict";

const WHOLE_TABLE_REMARK = "The files and notes are those of the whole table.";

function narrowParts() {
  for (const part of PARTS) {
    part.hidden = !isChosen(part.dataset);
    stateScope(part, "emptied", casesOf(part).some(isChosen) ? "" : `Nothing here has ${choiceInWords(CASE_KEYS)}.`);
  }
  for (const section of findAll("section:has([data-part])")) {
    const isEmpty = findAll("[data-part]", section).every(part => part.hidden);
    stateScope(section, "emptied", isEmpty ? `Nothing here has ${choiceInWords(["objective"])}.` : "");
  }
}

function narrowBlocks() {
  for (const block of findAll("[data-part] :is([data-cases], details[data-workload], figure)")) {
    block.hidden = !casesOf(block).some(isChosen);
  }
  for (const gallery of findAll(".figures:has(figure)")) {
    const hidden = findAll("figure[hidden]", gallery).length;
    stateScope(gallery, "narrowed", hidden ? `The choice hides ${counted(hidden, "figure")} of other cases.` : "");
  }
}

function markWholeBlocks() {
  for (const block of findAll("[data-follows=no]")) {
    const cases = casesOf(block);
    const words = choiceInWords(
      cases ? CASE_KEYS.filter(key => !cases.every(item => fitsChoice(item, key))) : CHOICE_KEYS);
    stateScope(block, "not-narrowed", words && `Not narrowed to ${words}.` +
      (cases ? " This keeps its own cases, so it can name another winner." : ""));
  }
}

// Adds the menu of a table of results, and returns a function that gives its choice as [key, label].
function addAlgorithmMenu(holder, rows) {
  const part = holder.closest("[data-part]");
  const key = `${part.dataset.part}.algorithm`;
  const labels = new Map(rows.map(row => [row.dataset.algorithm, row.querySelector(".name3").textContent]));
  const current = setting(key, "algorithm", labels.keys());
  const node = menu("Algorithm", key, [["", "all"], ...labels], current,
    value => changeView({[key]: value}, {anchor: part.id}));
  node.hidden = labels.size < 2;
  holder.before(element("div", {class: "controls"}, node));
  return () => [current(), labels.get(current())];
}

function narrowRows(holder) {
  const rows = findAll("tbody tr", holder);
  const algorithm = holder.closest(".results") ? addAlgorithmMenu(holder, rows) : () => [];
  const keys = holder.closest("[data-part]") ? CASE_KEYS : CHOICE_KEYS;
  drawWhen(() => [currentChoice(), algorithm()], () => {
    const [key, label] = algorithm();
    const fits = ({dataset}) => keys.every(name => fitsChoice(dataset, name)) && (!key || dataset.algorithm === key);
    rows.forEach(row => row.hidden = !fits(row));
    const shown = rows.filter(row => !row.hidden).length;
    const words = choiceInWords(keys, ...key ? [`the algorithm ${label}`] : []);
    stateScope(holder, shown ? "narrowed" : "emptied", shown === rows.length ? "" : shown === 0
      ? `No row has ${words}.` : `Narrowed to ${words}: ${shown} of ${rows.length} rows. ${WHOLE_TABLE_REMARK}`);
  });
}

drawWhen(currentChoice, () => {
  narrowParts();
  narrowBlocks();
  markWholeBlocks();
});
findAll("[data-follows=rows]").forEach(narrowRows);
