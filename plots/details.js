// Keeps in the address which sections the reader has opened or closed, and opens them all for print.
"use strict";

let isPrinting = false;

// Returns the function that opens or closes the section as the view says.
function followWithDetails(details) {
  const key = `open.${details.dataset.key}`;
  const named = setting(key, "state of a section", ["yes", "no"]);
  const startsOpen = details.open;
  const isOpenByDefault = () =>
    startsOpen || (Boolean(chosen.workload()) && details.dataset.workload === chosen.workload());
  const isOpen = () => named() ? named() === "yes" : isOpenByDefault();
  const record = (open, isNewEntry) =>
    changeView({[key]: open === isOpenByDefault() ? "" : open ? "yes" : "no"}, {isNewEntry});
  details.querySelector("summary").addEventListener("click", event => {
    event.preventDefault();
    record(!details.open, true);
  });
  // A search in the page, or an anchor, opens a section too. Back must not stop at that.
  details.addEventListener("toggle", () => {
    if (!isPrinting && details.open !== isOpen()) {
      record(details.open, false);
    }
  });
  const draw = () => details.open = isPrinting || isOpen();
  drawWhen(isOpen, draw);
  return draw;
}

const detailsDrawers = findAll("details").map(followWithDetails);

for (const name of ["beforeprint", "afterprint"]) {
  addEventListener(name, () => {
    isPrinting = name === "beforeprint";
    detailsDrawers.forEach(draw => draw());
  });
}
