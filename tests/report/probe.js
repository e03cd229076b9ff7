// Uses a report as a reader would, and says what is to be seen. browser.py puts this into each page.
"use strict";

globalThis.probe = (() => {
  const all = (query, root = document) => [...root.querySelectorAll(query)];
  const visible = (query, root) => all(query, root).filter(node => node.checkVisibility());
  const texts = (query, root) => visible(query, root).map(node => node.textContent);
  const one = query => document.querySelector(query);
  const menus = () => Object.fromEntries(all("select").map(select => [select.name, select.value]));
  const titles = query => all("thead th", one(query)).map(node => node.textContent);
  const rows = query => visible(`${query} tbody tr`).map(row => texts("td, th", row));
  const openAll = () => all("details").forEach(details => details.open = true);
  const box = node => ["left", "right", "top", "bottom"].map(side => node.getBoundingClientRect()[side]);

  function choose(choices) {
    for (const [name, value] of Object.entries(choices)) {
      const select = one(`select[name="${name}"]`);
      if (![...select.options].some(option => option.value === value)) {
        throw new Error(`${name} has no option ${value}`);
      }
      select.value = value;
      select.dispatchEvent(new Event("change"));
    }
  }

  // A note that stands directly in the block around this node, if it is in view.
  const noteOn = node => texts(":scope > .scope", node.closest("[data-follows]")).join();

  return {
    choose, titles, rows, texts, menus, openAll,
    column: (query, title) => rows(query).map(cells => cells[titles(query).indexOf(title)]),
    sort: (query, title) => all("th button", one(query))[titles(query).indexOf(title)].click(),
    click: query => one(query).click(),
    options: () => visible("select").map(select => [select.name, [...select.options].map(option => option.value)]),

    // All that a reader can have changed.
    view: () => ({menus: menus(), text: one("main").innerText, notices: texts(".notices p"),
                  open: all("details").map(details => details.open),
                  sorted: all("[aria-sort]").map(header => header.textContent + header.ariaSort)}),

    // What follows from setting one menu.
    afterChoosing(name, value) {
      choose({[name]: value});
      return {kept: new URLSearchParams(location.search).get(name) ?? "", shown: menus()[name],
              width: document.documentElement.scrollWidth, notices: texts(".notices p"),
              broken: texts(".scope, .pair").filter(text => /undefined|NaN|null|\[object/.test(text)),
              silent: visible("section").filter(part => visible(":scope > :not(h2)", part).length === 0).length};
    },

    // Each table, figure and list in view, by its key or else its part, with the note on its scope.
    notes: () => visible("main :is(.scroll, figure, ul.findings, ul.cautions, ul.verdicts, dl)").map(node => [
      node.matches(".scroll") ? node.parentNode.dataset.key
        : node.id || `${node.closest("[data-part]")?.id ?? ""} ${node.className || node.localName}`, noteOn(node)]),

    // By the key of each table in view, its titles and rows.
    tables: () => Object.fromEntries(visible(".table:has(.scroll)").map(table => [
      table.dataset.key, visible("tr", table).map(row => texts("td, th", row))])),

    layout() {
      openAll();
      const links = all("a").map(link => link.getAttribute("href"));
      return {width: document.documentElement.scrollWidth, images: all("img").map(image => image.naturalWidth),
              summaries: texts("summary"), controls: visible("select, button").length,
              foreign: all("b, link, [src]:not([src^=data])").length,
              anchors: links.filter(link => link.startsWith("#")), files: links.filter(link => !link.startsWith("#")),
              ids: all("[id]").map(node => node.id), figures: visible("figure").length,
              unlabelled: all("select").filter(select => !select.labels[0]?.firstChild.textContent).length,
              tableLinks: all("table:not(.where)").map(table => all(".files a", table.closest(".table")).map(
                link => link.getAttribute("href")))};
    },

    comparison(part) {
      const panel = one(`[data-part=${part}] .pair`);
      const byMeasure = textOf => Object.fromEntries(
        all(".verdicts li", panel).map(item => [item.dataset.measure, textOf(item)]));
      return {sides: ["a", "b"].map(side => menus()[`${part}.${side}`]), names: texts("select", panel).join(),
              verdicts: byMeasure(item => item.textContent), own: byMeasure(item => texts(".own", item).join()),
              where: rows(`[data-part=${part}] .where`), worst: all(".worst", panel).map(side => texts("li", side)),
              text: panel.textContent};
    },

    // Whether the top of the element is what a reader sees there, and not under the bar or out of view.
    isInView(query) {
      const node = one(query), [left, , top] = box(node);
      return node.contains(document.elementFromPoint(left + 20, top + 5));
    },

    // For each table, scrolled to its right end: what it says, and the columns of a row that are seen.
    scrolledTables: () => visible(".scroll").map(scroller => {
      const row = visible("tbody tr:not(.heading)", scroller)[0];
      row.scrollIntoView({block: "center"});
      scroller.scrollLeft = scroller.scrollWidth;
      const isSeen = cell => {
        const [left, right, top, bottom] = box(cell);
        return [left + 3, right - 3].every(x => cell.contains(document.elementFromPoint(x, (top + bottom) / 2)));
      };
      const headers = all("thead th", scroller).map(node => node.textContent);
      return {key: scroller.parentNode.dataset.key, scrolls: scroller.scrollLeft > 0, headers,
              hint: texts(".hint", scroller.parentNode).join(), seen: headers.filter((_, i) => isSeen(row.cells[i]))};
    }),

    textBoxes: () => ({frame: box(one("svg")),
                       texts: all("text").map(node => [node.textContent.trim(), ...box(node)])}),
  };
})();
