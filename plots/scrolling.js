// Measures what a style sheet cannot: whether a table scrolls, which it then says, where the columns
// that name a row stay, and how much of the window the bar covers.
"use strict";

const SCROLLERS = findAll(".scroll").map(node => {
  const hint = element("p", {class: "note hint", hidden: ""});
  node.before(hint);
  return {node, hint, names: findAll("thead :is(.name1, .name2)", node)};
});

// The browser does not lay out a large table that is out of view, and to measure it would force that.
function measure({node, names}) {
  if (node.checkVisibility?.() && !node.firstChild.checkVisibility({contentVisibilityAuto: true})) {
    return {widths: [], ways: ["down ↓"]};
  }
  return {widths: names.map(cell => Math.floor(cell.getBoundingClientRect().width)),
          ways: [node.scrollWidth > node.clientWidth && "sideways →",
                 node.scrollHeight > node.clientHeight && "down ↓"].filter(Boolean)};
}

// Everything is read before anything is written, so the page is laid out only once.
function markScrolling() {
  const bar = findAll(".bar, .choices").find(node => getComputedStyle(node).position === "sticky");
  const barHeight = bar?.offsetHeight ?? 0;
  const found = SCROLLERS.filter(({node}) => !node.closest("details:not([open])"))
    .map(scroller => ({...scroller, ...measure(scroller)}));
  for (const {node, hint, widths, ways} of found) {
    widths.forEach((width, i) =>
      node.style.setProperty(`--name${i + 2}-left`, `${width + (widths[i - 1] ?? 0)}px`));
    hint.textContent = `This table scrolls ${ways.join(" and ")}`;
    hint.hidden = ways.length === 0;
  }
  document.documentElement.style.scrollPaddingTop = `calc(${barHeight}px + .5rem)`;
}

drawers.push(markScrolling);
addEventListener("resize", markScrolling);
SCROLLERS.forEach(({node}) => node.addEventListener("contentvisibilityautostatechange", markScrolling));
