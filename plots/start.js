// Draws the view that the address holds, at first and after each step in the history, and leads to
// its anchor.
"use strict";

const anchoredElement = () => document.getElementById(location.hash.slice(1));

function anchorFaults() {
  const name = location.hash.slice(1), target = anchoredElement();
  if (!target) {
    return ["", "top"].includes(name) ? [] : [`The link points to “${name}”, which this report does not have.`];
  }
  const isHidden = target.closest("[hidden]") || (target.matches("figure") && target.closest("[data-scope=emptied]"));
  return isHidden ? [`The link points to “${name}”, which the choice hides.`] : [];
}

function showAddress() {
  const {parameters, anchor, faults} = translateOldAddress(location);
  if (anchor !== location.hash || String(parameters) !== String(new URLSearchParams(location.search))) {
    writeAddress(parameters, anchor, false);
  }
  showView(parameters, faults);
  // Only the drawn view tells what is hidden.
  if (anchorFaults().length > 0) {
    showView(parameters, [...faults, ...anchorFaults()]);
  }
}

// After a reload or Back, the browser restores the reader's own place.
function start() {
  showAddress();
  if (anchoredElement() && anchorFaults().length === 0 &&
      performance.getEntriesByType("navigation")[0]?.type === "navigate") {
    for (let node = anchoredElement(); (node = node?.closest("details")); node = node.parentNode) {
      node.open = true;
    }
    markScrolling();
    addEventListener("load", () => anchoredElement().scrollIntoView());
  }
}

addEventListener("popstate", showAddress);
start();
