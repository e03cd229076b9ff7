// What the page's scripts share: making elements and menus. Names come from users, so they enter the
// page as text nodes only, and can never act as markup.
"use strict";

function element(tag, attributes, ...children) {
  const node = ["svg", "line", "circle", "title"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

const distinct = values => [...new Set(values)];

// A labelled menu of [value, text] pairs. Its choice is kept in the address under `key`, so that a
// view can be reloaded or sent to someone.
function menu(label, key, options, fallback, onChange) {
  const select = element("select", {name: key},
    ...options.map(([value, text]) => element("option", {value}, text)));
  const kept = new URLSearchParams(location.search).get(key);
  select.value = options.some(([value]) => value === kept) ? kept : fallback;
  select.addEventListener("change", () => {
    onChange();
    if (location.protocol !== "about:") {
      const address = new URL(location);
      address.searchParams.set(key, select.value);
      history.replaceState(null, "", address);
    }
  });
  return {select, node: element("label", {class: "choice"}, label, select)};
}

// A menu of values in which "" stands for all of them. It is hidden if there is no choice.
function filterMenu(label, key, values, onChange) {
  const options = distinct(values).map(value => [value, value]);
  const filter = menu(label, key, [["", "all"], ...options], "", onChange);
  filter.node.hidden = options.length < 2;
  filter.admits = value => filter.select.value === "" || filter.select.value === value;
  return filter;
}
