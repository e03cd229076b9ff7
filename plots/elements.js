// Finds and makes elements. Names come from users, so they enter the page as text nodes only, and
// can never act as markup.
"use strict";

const findAll = (query, root = document) => [...root.querySelectorAll(query)];
const distinct = values => [...new Set(values)];

function element(tag, attributes, ...children) {
  const node = ["svg", "line", "circle", "title"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

// Lets a name such as match-a:levels=tight break after its colons, where a table lacks room.
function allowBreaks(cell) {
  const parts = cell.textContent.split(/(?<=:)(?=\w+=)/);
  if (parts.length > 1) {
    cell.classList.add("parts");
    cell.replaceChildren(...parts.map(part => element("span", {}, part)));
  }
}

// A body for the table. Each row is a list of texts, and a list of one is a heading.
function tableBody(table, rows) {
  const headers = [...table.tHead.rows[0].cells];
  const body = element("tbody", {}, ...rows.map(texts => texts.length === 1
    ? element("tr", {class: "heading"},
      element("th", {colspan: headers.length}, element("span", {}, texts[0])))
    : element("tr", {}, ...texts.map((text, i) => element("td", {class: headers[i].className}, text)))));
  findAll("td:not(.n)", body).forEach(allowBreaks);
  return body;
}

// Says at the top of a block which cases it covers, or with an empty text says nothing. The kind
// is "narrowed", "not-narrowed" or "emptied", and the style sheet hides the content of the last.
function stateScope(block, kind, text) {
  block.querySelector(":scope > .scope")?.remove();
  delete block.dataset.scope;
  if (text) {
    const note = element("p", {class: "scope"}, text);
    const heading = block.querySelector(":scope > :first-child:is(h2, h3)");
    heading ? heading.after(note) : block.prepend(note);
    block.dataset.scope = kind;
  }
}

findAll("td:not(.n)").forEach(allowBreaks);
