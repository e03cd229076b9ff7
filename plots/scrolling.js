// Measures what a style sheet cannot: whether a table scrolls, which it then says, where the columns
// that name a row stay, and how much of the window the bar covers.
"use strict";

const SCROLLERS = findAll(".scroll").map(node => {
  const hint = element("p", {class: "note hint", hidden: ""});
  node.before(hint);
  return {node, hint, names: findAll("thead :is(.name1, .name2)", node)};
});

// Everything is read before anything is written, so the page is laid out only once.
function markScrolling() {
  const bar = findAll(".bar, .choices").find(node => getComputedStyle(node).position === "sticky");
  const barHeight = bar?.offsetHeight ?? 0;
  const found = SCROLLERS.filter(({node}) => !node.closest("details:not([open])")).map(scroller => ({
    ...scroller, widths: scroller.names.map(cell => cell.getBoundingClientRect().width),
    ways: [scroller.node.scrollWidth > scroller.node.clientWidth && "sideways →",
           scroller.node.scrollHeight > scroller.node.clientHeight && "down ↓"].filter(Boolean)}));
  for (const {node, hint, widths: [first, second = 0], ways} of found) {
    node.style.setProperty("--name2-left", `${Math.floor(first)}px`);
    node.style.setProperty("--name3-left", `${Math.floor(first) + Math.floor(second)}px`);
    hint.textContent = `This table scrolls ${ways.join(" and ")}`;
    hint.hidden = ways.length === 0;
  }
  document.documentElement.style.scrollPaddingTop = `calc(${barHeight}px + .5rem)`;
}

drawers.push(markScrolling);
addEventListener("resize", markScrolling);
