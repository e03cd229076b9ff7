// Makes the table of all pairs anew for the chosen cases, with the rows and columns of
// harness/report/summary/pair_table.c.
"use strict";

const MEASURES_IN_TABLE = 3;

function betterCell(rows, found, data, cases) {
  if (found.tied === rows.length) {
    return rows.length > 0 ? "tied" : "–";
  }
  return isNaN(found.reach) ? "no interval"
    : isMoreThanNoise(rows, data, cases) ? "AB"[leadingSide(found, data.measures[0])] : "within noise";
}

// The first case with the lowest lead for A, or with `sign` -1 for B.
function worstCell(rows, found, sign) {
  const worst = rows.reduce((least, row) => sign * row.lead < sign * least.lead ? row : least, {lead: sign * Infinity});
  return found.tied < rows.length && worst.item ? caseName(worst) : "–";
}

// The cells of a pair, or null if it shares no case.
function pairCells(data, cases, sides) {
  const measures = data.measures.slice(0, MEASURES_IN_TABLE);
  const rows = measures.map(measure => pairedRows(cases, sides, measure));
  const found = rows.map(own => estimate(own, data.quantiles));
  const workloads = found.find(own => own.workloads > 0)?.workloads;
  const difference = (measure, i) => differenceText(found[i].middle, measure, "") +
    (isNaN(found[i].reach) ? "" : ` (${intervalText(found[i], measure, "")})`);
  return workloads ? [...sides.map(side => data.algorithms[side].label), String(workloads),
    betterCell(rows[0], found[0], data, cases), `${found[0].won}–${found[0].tied}–${found[0].lost}`,
    ...measures.map(difference), ...[1, -1].map(sign => worstCell(rows[0], found[0], sign))] : null;
}

function followWithPairs(data) {
  const holder = data.part.querySelector("[data-follows=pairs]");
  const table = holder.querySelector("table"), whole = table.tBodies[0];
  const sides = data.algorithms.map((_, side) => side);
  drawWhen(() => CASE_KEYS.map(key => chosen[key]()), () => {
    const cases = data.cases.filter(isChosen), words = choiceInWords(CASE_KEYS);
    if (cases.length === data.cases.length) {
      table.tBodies[0].replaceWith(whole);
      stateScope(holder, "narrowed", "");
      return;
    }
    const rows = sides.flatMap(a => sides.slice(a + 1).map(b => pairCells(data, cases, [a, b]))).filter(Boolean);
    table.tBodies[0].replaceWith(tableBody(table, rows));
    stateScope(holder, rows.length > 0 ? "narrowed" : "emptied", rows.length === 0
      ? `No two algorithms are paired on ${words}.`
      : `Narrowed to ${words}, where Better takes Bonferroni's stricter level in place of Holm's. ` +
        WHOLE_TABLE_REMARK);
  });
}

PAIR_DATA.forEach(followWithPairs);
