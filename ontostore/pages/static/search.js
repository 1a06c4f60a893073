// The search box of a static site, and the way from `index.html#Name` to the page of that term.
const MOST_SHOWN = 40;
const box = document.querySelector(".search");
const field = box.querySelector("input");
const panel = box.querySelector(".results");
const list = panel.querySelector("ul");
const note = panel.querySelector("p");
const site = box.dataset.site;
let loading;

// The same as `folded` in search_index.py.
function folded(text) {
  const plain = text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "");
  return plain.replace(/[^\0-\x7f]/g, (x) => searchIndex.letters[x] ?? x).replace(/\s+/g, " ").trim();
}

function terms() {
  loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { onload: resolve, onerror: reject });
    script.src = `${site}search-index.js`;
    document.head.append(script);
  }).then(() => searchIndex.entries.map(([iri, page, kind, isDeprecated, title, ids, synonyms]) => {
    const texts = [title, ...ids, ...synonyms, iri];
    return { page, kind, isDeprecated, title, ids, texts, keys: texts.map(folded) };
  }));
  return loading;
}

// Returns the term's best text that has all the words, with a rank that is lower for a better match.
function match(term, wanted, words) {
  let best;
  term.keys.forEach((key, at) => {
    const isIri = at === term.keys.length - 1;
    const isId = at > 0 && at <= term.ids.length;
    if (!words.every((word) => key.includes(word)) || (isIri && !/[/#]/.test(wanted) && key !== wanted)) return;
    const fit = key === wanted ? 0 : key.startsWith(wanted) ? 2 : key.includes(` ${wanted}`) ? 3 : 4;
    const rank = fit * 2 + (at === 0 ? 0 : fit === 0 ? 1 : 5) + (term.isDeprecated && fit ? 20 : 0);
    if (!best || rank < best.rank) best = { term, rank, at, isId, isIri };
  });
  return best;
}

function element(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function row({ term, at, isId, isIri }) {
  const link = Object.assign(element("a", ""), { href: `${site}terms/${term.page}.html` });
  link.append(element("span", `mark ${term.kind}`), element("span", "name", term.title));
  if (term.isDeprecated) link.append(element("span", "badge bad", "deprecated"));
  link.append(element("span", "tag", isId ? term.texts[at] : term.ids[0]));
  if (at > 0 && !isId && !isIri) link.append(element("span", "quiet", `also called “${term.texts[at]}”`));
  const item = element("li", "");
  item.append(link);
  return item;
}

async function search() {
  const typed = field.value;
  panel.hidden = !typed.trim();
  if (panel.hidden) return;
  if (!window.searchIndex) note.textContent = "Searching…";
  const all = await terms().catch(() => (loading = undefined));
  if (typed !== field.value) return;
  if (!all) return void (note.textContent = "The search index could not be loaded.");
  const wanted = folded(typed).replace(/^<(.+)>$/, "$1");
  const words = wanted.split(" ");
  const found = all.map((term) => match(term, wanted, words)).filter(Boolean);
  found.sort((a, b) => a.rank - b.rank || a.term.title.length - b.term.title.length);
  list.replaceChildren(...found.slice(0, MOST_SHOWN).map(row));
  const count = `${found.length.toLocaleString("en")} ${found.length === 1 ? "term" : "terms"}`;
  if (!found.length) note.textContent = `No term matches “${typed.trim()}”.`;
  else note.textContent = found.length > MOST_SHOWN ? `The best ${MOST_SHOWN} of ${count}` : count;
}

function followFragment() {
  if (location.hash.length < 2) return;
  if (box.dataset.forward) return location.replace(box.dataset.forward + location.hash);
  const link = document.querySelector(".listing :target")?.closest("li").querySelector("a");
  if (link) location.replace(link.href);
}

box.hidden = false;
field.addEventListener("input", search);
field.addEventListener("focus", () => terms().then(search, search));
box.addEventListener("click", (event) => event.target.closest("a") && history.replaceState({ typed: field.value }, ""));
box.addEventListener("keydown", async (event) => {
  const stops = [field, ...list.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  } else if (event.key === "Escape") {
    field.value = "";
    field.focus();
    search();
  } else if (event.key === "Enter" && event.target === field && !event.isComposing) {
    await search();
    if (!panel.hidden) list.querySelector("a")?.click();
  }
});
document.addEventListener("click", (event) => box.contains(event.target) || (panel.hidden = true));
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === field) return;
  event.preventDefault();
  field.focus();
});
addEventListener("hashchange", followFragment);
addEventListener("pageshow", () => {
  followFragment();
  field.value = history.state?.typed ?? field.value;
  history.replaceState(null, "");
  search();
});
