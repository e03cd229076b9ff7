// Keeps the whole view in the address. A control only changes the address, and the page is drawn
// from the address alone, so a reload, Back, Forward and a copied link all show the same.
"use strict";

const settings = new Map();
const drawers = [];

// The address as it was given, with what its translation found wrong.
let given = {parameters: new URLSearchParams(), faults: []};

// The settings of the address that this report has, and a sentence on each of the others.
let view = new URLSearchParams();
let linkFaults = [];

// Declares a key of the address with its possible values. The function that it returns gives the
// current value, which is "" for the default.
function setting(key, noun, values) {
  settings.set(key, {noun, values: new Set(values)});
  return () => view.get(key) ?? "";
}

// Calls `draw` for the first view, and for each in which `inputs` returns something new.
function drawWhen(inputs, draw) {
  let last;
  drawers.push(() => {
    const now = JSON.stringify(inputs());
    if (now !== last) {
      last = now;
      draw();
    }
  });
}

// Mail programs and websites add keys of their own to links. Ours have a dot, or are declared.
function showView(parameters, faults = []) {
  given = {parameters, faults};
  view = new URLSearchParams();
  linkFaults = [...faults];
  for (const [key, value] of parameters) {
    const known = settings.get(key);
    if (known?.values.has(value)) {
      view.set(key, value);
    } else if (known && value !== "") {
      linkFaults.push(`The link names the ${known.noun} “${value}”, which is not here; the default is shown.`);
    } else if (!known && key.includes(".")) {
      linkFaults.push(`The link sets “${key}”, which this report does not have.`);
    }
  }
  drawers.forEach(draw => draw());
}

// A page in a sandboxed frame may not change its address, and browsers limit how often one does.
// The view then still changes.
function writeAddress(parameters, anchor, isNewEntry) {
  const address = new URL(location);
  address.search = parameters;
  address.hash = anchor;
  try {
    history[isNewEntry ? "pushState" : "replaceState"](null, "", address);
  } catch (error) {
    console.warn(error.message);
  }
}

// A reader's own change is a new entry in the history, and drops what the link had wrong.
function changeView(changes, {anchor = location.hash, isNewEntry = true} = {}) {
  const parameters = new URLSearchParams(isNewEntry ? view : given.parameters);
  for (const [key, value] of Object.entries(changes)) {
    value === "" ? parameters.delete(key) : parameters.set(key, value);
  }
  writeAddress(parameters, anchor, isNewEntry);
  showView(parameters, isNewEntry ? [] : given.faults);
}

// A labelled menu of [value, text] pairs, which shows what `current` returns.
function menu(label, key, options, current, onChange) {
  const select = element("select", {name: key, autocomplete: "off"},
    ...options.map(([value, text]) => element("option", {value}, text)));
  select.addEventListener("change", () => onChange(select.value));
  drawers.push(() => select.value = current());
  return element("label", {class: "choice"}, element("span", {}, label), select);
}
