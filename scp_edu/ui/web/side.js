import { element } from "./text.js";

const CELL_SIGNS = { changed: "▸ ", good: "✓ ", bad: "✗ " };

export function swatch(colour, theme) {
  const node = element("span", `scp-swatch scp-pattern-${theme.pattern(colour)}`);
  node.style.setProperty("--hue", theme.hue(colour));
  return node;
}

function keepInView(box, node) {
  if (!node || box.scrollHeight <= box.clientHeight) return;
  const [outer, inner] = [box.getBoundingClientRect(), node.getBoundingClientRect()];
  if (inner.top < outer.top + 24 || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

export function showCode(box, code, lit) {
  box.hidden = !code.length;
  box.replaceChildren(
    ...code.map((text, index) => {
      const line = element("div", "scp-line", text.trimStart());
      line.style.setProperty("--depth", (text.length - text.trimStart().length) / 2);
      if (lit.includes(index)) line.setAttribute("aria-current", "step");
      return line;
    }),
  );
  keepInView(box, box.querySelector("[aria-current]"));
}

function tableCell(cell, theme) {
  if (typeof cell === "string") return element("td", "", cell);
  const node = element("td", cell.mark ? `scp-${cell.mark}` : "", (CELL_SIGNS[cell.mark] ?? "") + cell.text);
  if (cell.colour !== undefined) node.prepend(swatch(cell.colour, theme));
  if (cell.bar !== undefined) {
    node.classList.add("scp-filled");
    node.style.setProperty("--filled", `${Math.min(1, cell.bar) * 100}%`);
  }
  return node;
}

export function showTables(box, tables, theme) {
  box.hidden = !tables.length;
  box.replaceChildren(
    ...tables.map(({ title, header, rows }) => {
      const table = element("table");
      table.append(element("caption", "", title));
      if (header.length)
        table
          .createTHead()
          .insertRow()
          .append(...header.map((text) => element("th", "", text)));
      const body = table.createTBody();
      for (const row of rows) body.insertRow().append(...row.map((cell) => tableCell(cell, theme)));
      return table;
    }),
  );
  keepInView(box, box.querySelector(".scp-changed, .scp-lit"));
}
