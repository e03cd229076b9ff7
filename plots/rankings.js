// Shows the ranking of the chosen cases, with its own notes. The program has made one for each
// choice; see harness/report/render/ranking_data.h.
"use strict";

function followWithRanking(holder) {
  const table = holder.querySelector("table"), notes = holder.querySelector(".notes");
  const whole = {body: table.tBodies[0], notes: [...notes.children]};
  const all = casesOf(holder);
  let rankings;

  function rankingOf({workload, k}) {
    rankings ??= JSON.parse(holder.parentNode.querySelector(".ranking-data").textContent);
    const found = rankings.find(ranking => ranking.workload === workload && ranking.k === Number(k));
    return {body: tableBody(table, found.rows), notes: found.notes.map(note => element("p", {class: "note"}, note))};
  }

  drawWhen(() => CASE_KEYS.map(key => chosen[key]()), () => {
    const cases = all.filter(isChosen);
    // Without any case, the whole part is hidden.
    const isNarrowed = cases.length > 0 && cases.length < all.length;
    const shown = !isNarrowed ? whole
      : rankingOf(cases.length === 1 ? cases[0] : {workload: chosen.workload(), k: chosen.k()});
    table.tBodies[0].replaceWith(shown.body);
    notes.replaceChildren(...shown.notes);
    stateScope(holder, "narrowed",
      isNarrowed ? `Narrowed to ${choiceInWords(CASE_KEYS)}. The files are those of the whole table.` : "");
  });
}

findAll("[data-follows=ranking]").forEach(followWithRanking);
