// Uses the report as a reader would, in frames of several widths, and leaves what it saw as JSON
// in the body. test_browser.py supplies PAGE, FIGURES and TWO_MACHINES.
"use strict";

function load(markup, width, scripts) {
  const frame = document.createElement("iframe");
  frame.sandbox = "allow-same-origin" + (scripts ? " allow-scripts" : "");
  frame.style = `width:${width}px;height:900px;border:0`;
  frame.srcdoc = markup;
  return new Promise(resolve => {
    frame.onload = () => resolve(frame.contentDocument);
    document.body.append(frame);
  });
}

const all = (root, query) => [...root.querySelectorAll(query)];
const visible = (root, query) => all(root, query).filter(node => node.checkVisibility());
const texts = (root, query) => visible(root, query).map(node => node.textContent);
const rows = (root, query) => visible(root, query).map(row => texts(row, "td"));

function choose(root, name, value) {
  const select = root.querySelector(`select[name=${name}]`);
  select.value = value;
  select.dispatchEvent(new Event("change"));
}

function layout(page) {
  const pairs = rows(page, "[data-objective=weight] .all-pairs tbody tr");
  all(page, "details").forEach(part => part.open = true);
  return {
    width: page.documentElement.scrollWidth, images: all(page, "img").map(image => image.naturalWidth),
    headings: texts(page, "h2"), summaries: texts(page, "summary"), pairs,
    navOverflow: page.querySelector("nav").scrollWidth - page.querySelector("nav").clientWidth,
    controls: visible(page, "select, button").length,
    foreign: all(page, "b, link, [src]:not([src^=data])").length,
    dangling: all(page, "nav a").filter(link => !page.querySelector(link.getAttribute("href"))).length,
  };
}

function comparisons(page) {
  const panel = page.querySelector("[data-objective=weight] .pair");
  const after = choices => {
    Object.entries(choices).forEach(([name, value]) => choose(panel, name, value));
    return {
      verdicts: Object.fromEntries(all(panel, ".verdicts li").map(
        item => [item.dataset.measure, item.textContent])),
      where: rows(panel, ".where tbody tr"), worst: all(panel, ".worst").map(side => texts(side, "li")),
      text: panel.textContent,
    };
  };
  return {
    opening: ["a", "b"].map(name => panel.querySelector(`[name=${name}]`).value),
    names: texts(page, "[data-objective=edges] .pair [name=a]").join(),
    untimed: after({}), all: after({a: "good", b: "fair"}), swapped: after({a: "fair", b: "good"}),
    atK: after({a: "good", b: "fair", k: "8"}), single: after({workload: "w0"}),
    failing: after({workload: "", k: "", b: "frail"}), same: after({b: "good"}),
    close: after({a: "batch-greedy", b: "augment-weighted:budget=2"}),
  };
}

function repeatedSeeds(page) {
  const panel = page.querySelector("[data-objective=edges] .pair");
  choose(panel, "a", "quick");
  choose(panel, "b", "slow");
  return {mean_ratio: panel.querySelector("[data-measure=mean_ratio]").textContent, text: panel.textContent};
}

function tables(page) {
  const results = page.querySelector("[data-objective=weight] .filtered");
  const click = (root, title) => all(root, "th button").find(node => node.textContent === title).click();
  const column = (root, title) => {
    const index = all(root, "thead th").findIndex(node => node.textContent === title);
    return rows(root, "tbody tr:not(.heading)").map(cells => cells[index]);
  };
  const seen = {};
  choose(results, "results-workload", "w1");
  choose(results, "results-k", "8");
  click(results, "ns/update");
  seen.ascending = column(results, "ns/update");
  click(results, "ns/update");
  seen.descending = column(results, "ns/update");
  choose(results, "results-algorithm", "fair");
  seen.filtered = rows(results, "tbody tr").map(cells => cells.slice(0, 3));
  choose(page, "objective", "weight");
  seen.objectives = [...new Set(visible(page, "[data-objective]").map(part => part.dataset.objective))];
  return seen;
}

function machines(page) {
  const panel = page.querySelector(".pair");
  const time = (a, b) => {
    choose(panel, "a", a);
    choose(panel, "b", b);
    return panel.querySelector("[data-measure=ns_per_update]").textContent;
  };
  const board = page.querySelector("#leaderboard + div table");
  all(board, "th button").at(-1).click();
  return {together: time("a", "b"), apart: time("a", "c"), text: panel.textContent,
          sorted: rows(board, "tbody tr").map(cells => cells.at(-1))};
}

async function textBoxes(svg) {
  const page = await load(svg.slice(svg.indexOf("<svg")), 600, false);
  const box = node => ["left", "right", "top", "bottom"].map(side => node.getBoundingClientRect()[side]);
  return {frame: box(page.querySelector("svg")),
          texts: all(page, "text").map(node => [node.textContent.trim(), ...box(node)])};
}

async function probe() {
  const seen = {figures: await Promise.all(FIGURES.map(textBoxes)),
                machines: machines(await load(TWO_MACHINES, 1280, true))};
  for (const width of [1280, 360]) {
    const page = await load(PAGE, width, true);
    seen[width] = {scripts: layout(page), comparisons: comparisons(page), repeated: repeatedSeeds(page),
                   tables: tables(page), plain: layout(await load(PAGE, width, false))};
  }
  return seen;
}

probe().catch(error => ({error: error.stack})).then(
  seen => document.body.textContent = JSON.stringify(seen));
