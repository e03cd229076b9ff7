// Sorts every table by a click on a column, and filters the page by objective and its rows by
// workload, k and algorithm.
"use strict";

// The first number in a cell such as "≤ 1.201" or "1,250 (980–1,400)"; NaN if there is none.
function numberIn(text) {
  const found = text.replaceAll(",", "").replace("−", "-").match(/-?(∞|\d[\d.]*(e[+-]?\d+)?)/);
  return found ? Number(found[0].replace("∞", "Infinity")) : NaN;
}

// The label of the machine in a cell such as "87.1 [B]"; empty if there is none.
const machineIn = text => text.match(/ \[([A-Z]\d*)\]/)?.[1] ?? "";

// Rows stay under their heading, and those without a number come last in either direction. Times are
// sorted within each machine.
function sortRows(table, column, isNumber, sign) {
  const text = row => row.cells[column].textContent;
  const order = (a, b) => {
    if (!isNumber) {
      return sign * text(a).localeCompare(text(b), "en", {numeric: true});
    }
    const [x, y] = [numberIn(text(a)), numberIn(text(b))];
    return isNaN(x) - isNaN(y) || machineIn(text(a)).localeCompare(machineIn(text(b))) ||
      sign * ((x > y) - (x < y));
  };
  const groups = [{heading: [], rows: []}];
  for (const row of table.tBodies[0].rows) {
    if (row.classList.contains("heading")) {
      groups.push({heading: [row], rows: []});
    } else {
      groups.at(-1).rows.push(row);
    }
  }
  table.tBodies[0].append(...groups.flatMap(group => [...group.heading, ...group.rows.sort(order)]));
}

function makeSortable(table) {
  const headers = [...table.tHead.rows[0].cells];
  headers.forEach((header, column) => {
    header.replaceChildren(element("button", {type: "button", title: "Sort"}, header.textContent));
    header.firstChild.addEventListener("click", () => {
      const ascending = header.getAttribute("aria-sort") !== "ascending";
      headers.forEach(other => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      sortRows(table, column, header.classList.contains("n"), ascending ? 1 : -1);
    });
  });
}

// Lets a name such as match-a:levels=tight break after its colons, where a table lacks room.
function allowBreaks(cell) {
  const parts = cell.textContent.split(/(?<=:)(?=\w+=)/);
  if (parts.length > 1) {
    cell.classList.add("parts");
    cell.replaceChildren(...parts.map(part => element("span", {}, part)));
  }
}

// The first three columns of such a table are the workload, k and the algorithm.
function addRowFilters(holder) {
  const rows = [...holder.querySelector("tbody").rows];
  const status = element("span", {role: "status"});
  const filters = ["Workload", "k", "Algorithm"].map((label, column) => {
    const values = rows.map(row => row.cells[column].textContent);
    return filterMenu(label, "results-" + label.toLowerCase(),
      label === "k" ? values.sort((a, b) => a - b) : values, apply);
  });
  function apply() {
    for (const row of rows) {
      row.hidden = !filters.every((filter, column) => filter.admits(row.cells[column].textContent));
    }
    status.textContent = `${rows.filter(row => !row.hidden).length} of ${rows.length} rows`;
  }
  holder.prepend(element("div", {class: "controls"}, ...filters.map(filter => filter.node), status));
  apply();
}

function addObjectiveFilter() {
  const parts = [...document.querySelectorAll("[data-objective]")];
  const filter = filterMenu("Objective", "objective", parts.map(part => part.dataset.objective), apply);
  function apply() {
    parts.forEach(part => part.hidden = !filter.admits(part.dataset.objective));
  }
  document.querySelector("nav").prepend(filter.node);
  apply();
}

document.querySelectorAll(".filtered").forEach(addRowFilters);
document.querySelectorAll("table").forEach(makeSortable);
document.querySelectorAll("td:not(.n)").forEach(allowBreaks);
addObjectiveFilter();
