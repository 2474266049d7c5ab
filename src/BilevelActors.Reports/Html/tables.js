// Fits tables to their width, and gives long ones search, sorting and paging. A report file holds this script inline, and the
// web page imports it.

const PAGE_ROWS = 15;

/**
 * What the reader has done to each table, by its title, so that a live update does not undo it.
 * @type {Map<string, { query: string, page: number, column: number, direction: number }>}
 */
const states = new Map();

/**
 * Keeps every table under an element within its width, and makes the long ones searchable.
 * @param {ParentNode} root
 */
export function enableTables(root) {
  for (const data of root.querySelectorAll(".table > script")) {
    enable(/** @type {HTMLElement} */ (data.parentElement), JSON.parse(data.textContent ?? "[]"));
    data.remove();
  }
  // The heading is as wide as the table's frame, and unlike the frame it keeps its size when the table is laid out anew.
  for (const heading of root.querySelectorAll(".table > h3")) {
    new ResizeObserver(() => fit(/** @type {HTMLElement} */ (heading.parentElement))).observe(heading);
  }
}

/**
 * Sets a table that is too wide more tightly or, if that is not enough, with each row's cells under their own headings.
 * @param {HTMLElement} frame
 */
function fit(frame) {
  const region = /** @type {HTMLElement} */ (frame.querySelector(".scroll"));
  for (const layout of ["", "tight", "stacked"]) {
    region.className = `scroll ${layout}`;
    if (layout !== "stacked" && region.scrollWidth <= region.clientWidth) {
      return;
    }
  }
  const headings = [...frame.querySelectorAll("th")];
  frame.querySelectorAll("td").forEach((cell) => (cell.dataset.heading = headings[cell.cellIndex].textContent ?? ""));
}

/**
 * Text as a search compares it: without case or accents.
 * @param {string} text
 */
export function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * @param {HTMLElement} frame
 * @param {string[][]} rows
 */
function enable(frame, rows) {
  const title = frame.querySelector("h3")?.textContent ?? "";
  const state = states.get(title) ?? { query: "", page: 0, column: -1, direction: 1 };
  states.set(title, state);
  const headings = [...frame.querySelectorAll("th")];
  const status = /** @type {HTMLElement} */ (frame.querySelector(".note"));
  const search = Object.assign(document.createElement("input"), { type: "search", placeholder: "Search", value: state.query });
  const previous = button("Previous", () => turnTo(state.page - 1));
  const next = button("Next", () => turnTo(state.page + 1));
  const pager = Object.assign(document.createElement("div"), { className: "pager" });
  const searched = rows.map((row) => folded(row.join(" ")));
  let found = rows;

  function select() {
    const words = folded(state.query).split(/\s+/).filter(Boolean);
    found = rows.filter((_, at) => words.every((word) => searched[at].includes(word)));
    if (state.column >= 0) {
      const compare =
        headings[state.column].className === "number" ? byNumber : new Intl.Collator("en", { numeric: true }).compare;
      found.sort((first, second) => state.direction * compare(first[state.column], second[state.column]));
    }
  }

  /** @param {number} page */
  function turnTo(page) {
    const last = Math.max(0, Math.ceil(found.length / PAGE_ROWS) - 1);
    state.page = Math.min(Math.max(page, 0), last);
    const start = state.page * PAGE_ROWS;
    const shown = found.slice(start, start + PAGE_ROWS);
    frame.querySelector("tbody")?.replaceChildren(...shown.map((cells) => rowOf(cells, headings)));
    const [from, to, all] = [start + 1, start + shown.length, found.length].map((count) => count.toLocaleString("en"));
    status.textContent = shown.length > 0 ? `Rows ${from} to ${to} of ${all}` : "No row matches the search.";
    // A button that is really disabled would drop the keyboard's focus.
    previous.ariaDisabled = String(state.page === 0);
    next.ariaDisabled = String(state.page === last);
    headings.forEach((heading, column) => {
      heading.ariaSort = column !== state.column ? null : state.direction > 0 ? "ascending" : "descending";
    });
    fit(frame);
  }

  search.ariaLabel = `Search ${title}`;
  search.addEventListener("input", () => {
    state.query = search.value;
    select();
    turnTo(0);
  });
  headings.forEach((heading, column) => {
    const sort = () => {
      Object.assign(state, { direction: state.column === column ? -state.direction : 1, column });
      select();
      turnTo(0);
    };
    heading.replaceChildren(button(heading.textContent ?? "", sort));
  });
  frame.querySelector("h3")?.after(search);
  status.replaceWith(pager);
  pager.append(status, previous, next);
  select();
  turnTo(state.page);
}

/**
 * @param {string} first
 * @param {string} second
 */
function byNumber(first, second) {
  const [left, right] = [first, second].map((text) =>
    text === "no limit" ? Number.MAX_VALUE : Number(text.replace(/[,%]/g, "")) || 0,
  );
  return left - right;
}

/**
 * @param {string[]} cells
 * @param {HTMLElement[]} headings
 */
function rowOf(cells, headings) {
  const row = document.createElement("tr");
  cells.forEach((textContent, column) => Object.assign(row.insertCell(), { textContent, className: headings[column].className }));
  return row;
}

/**
 * @param {string} textContent
 * @param {() => void} onclick
 */
function button(textContent, onclick) {
  return Object.assign(document.createElement("button"), { type: "button", textContent, onclick });
}

enableTables(document);
