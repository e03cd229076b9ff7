// Sorts a table by a click on a column: up, down, and then back to its first order.
"use strict";

// The first number in a cell such as "≤ 1.201" or "1,250 (980–1,400)"; NaN if there is none.
function numberIn(text) {
  const found = text.replaceAll(",", "").replace("−", "-").match(/-?(∞|\d[\d.]*(e[+-]?\d+)?)/);
  return found ? Number(found[0].replace("∞", "Infinity")) : NaN;
}

// The label of the machine in a cell such as "87.1 [B]"; empty if there is none.
const machineIn = text => text.match(/ \[([A-Z]\d*)\]/)?.[1] ?? "";

// Whether it is the time of a program that got its steps through pipes.
const isStepwise = text => text.includes("§");

// By the body of a table, its rows as they were before any sorting.
const firstOrders = new WeakMap();

function rowOrder(header, sign) {
  const text = row => row.cells[header.cellIndex].textContent;
  if (!header.classList.contains("n")) {
    const collator = new Intl.Collator("en", {numeric: true});
    return (a, b) => sign * collator.compare(text(a), text(b));
  }
  return (a, b) => {
    const [x, y] = [numberIn(text(a)), numberIn(text(b))];
    return isNaN(x) - isNaN(y) || isStepwise(text(a)) - isStepwise(text(b)) ||
      machineIn(text(a)).localeCompare(machineIn(text(b))) || sign * ((x > y) - (x < y));
  };
}

// Rows stay under their heading, and those without a number come last in either direction. Times are
// sorted within each machine, and stepwise ones apart. Without a header, the first order comes back.
function sortRows(body, header, sign) {
  if (!firstOrders.has(body)) {
    if (!header) {
      return;
    }
    firstOrders.set(body, [...body.rows]);
  }
  const groups = [{heading: [], rows: []}];
  for (const row of firstOrders.get(body)) {
    if (row.classList.contains("heading")) {
      groups.push({heading: [row], rows: []});
    } else {
      groups.at(-1).rows.push(row);
    }
  }
  const order = header ? rowOrder(header, sign) : () => 0;
  body.append(...groups.flatMap(group => [...group.heading, ...group.rows.sort(order)]));
}

// The address names the column, with a minus before it for the descending order.
function makeSortable(holder) {
  const table = holder.querySelector("table");
  const headers = [...table.tHead.rows[0].cells];
  const titles = headers.map(header => header.dataset.key ?? header.textContent);
  const names = titles.map(
    (title, i) => titles.indexOf(title) < i || title.startsWith("-") ? `${i + 1}.${title}` : title);
  const key = `sort.${holder.dataset.key}`;
  const current = setting(key, "column", names.flatMap(name => [name, `-${name}`]));
  headers.forEach((header, i) => {
    header.replaceChildren(element("button", {type: "button", title: "Sort"}, header.textContent));
    header.firstChild.addEventListener("click", () =>
      changeView({[key]: current() === names[i] ? `-${names[i]}` : current() === `-${names[i]}` ? "" : names[i]}));
  });
  // Some tables get a new body with each choice.
  const hasNewBodies = ["ranking", "pairs"].includes(holder.dataset.follows);
  drawWhen(() => [current(), hasNewBodies && currentChoice()], () => {
    const isDescending = current().startsWith("-");
    const sorted = headers[names.indexOf(current().slice(isDescending ? 1 : 0))];
    headers.forEach(header => header.removeAttribute("aria-sort"));
    sorted?.setAttribute("aria-sort", isDescending ? "descending" : "ascending");
    sortRows(table.tBodies[0], sorted, isDescending ? -1 : 1);
  });
}

findAll(".table").forEach(makeSortable);
