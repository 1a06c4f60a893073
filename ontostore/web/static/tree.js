// The trees of terms: opening branches, the arrow keys, search, and picking terms for an operation.
import { fetched, searchAsTyped } from "./fetching.js";

const aside = document.querySelector("aside");
const search = document.getElementById("search");
const picked = document.getElementById("picked");

const twigsOf = (scope) => [...scope.querySelectorAll(".twig")];
const pickedLines = () => picked.value.split("\n").map((line) => line.trim()).filter(Boolean);
const isFor = (twig) => (line) => line === twig.dataset.name || line === twig.dataset.iri;

// Tab stops once in each tree. The arrow keys move within it.
function dress() {
  const lines = picked ? pickedLines() : [];
  for (const link of picked ? document.querySelectorAll("[aria-label=Operations] a") : []) {
    link.search = new URLSearchParams({ terms: picked.value });
  }
  for (const tree of document.querySelectorAll(".tree")) {
    const twigs = twigsOf(tree);
    const stop = twigs.find((twig) => twig === document.activeElement) ?? tree.querySelector("[aria-current]") ?? twigs[0];
    for (const each of tree.querySelectorAll(".twig, .toggle")) each.tabIndex = each === stop ? 0 : -1;
    for (const twig of picked ? tree.querySelectorAll("a.twig") : []) {
      twig.setAttribute("role", "checkbox");
      twig.setAttribute("aria-checked", lines.some(isFor(twig)));
    }
  }
}

async function twigsAt(address) {
  const { status, page } = await fetched(address);
  if (status !== 200) location.reload();
  return status === 200 ? [...page.body.children] : [];
}

async function setOpen(toggle, isOpen) {
  const item = toggle.closest("li");
  toggle.setAttribute("aria-expanded", isOpen);
  const branch = item.querySelector(":scope > ul") ?? item.appendChild(document.createElement("ul"));
  branch.hidden = !isOpen;
  if (isOpen && !branch.children.length) branch.replaceChildren(...(await twigsAt(toggle.dataset.below)));
  dress();
}

async function showMore(button) {
  const items = await twigsAt(button.dataset.more);
  const item = button.closest("li");
  const iriOf = (each) => each.querySelector(".twig").dataset.iri;
  const shown = new Set([...item.parentElement.children].map(iriOf).filter(Boolean));
  const fresh = items.filter((each) => !shown.has(iriOf(each)));
  item.replaceWith(...fresh);
  fresh[0]?.querySelector(".twig").focus();
  dress();
}

function pick(twig) {
  const lines = pickedLines();
  const others = lines.filter((line) => !isFor(twig)(line));
  picked.value = (others.length < lines.length ? others : [...lines, twig.dataset.name]).join("\n");
  dress();
}

function move(twig, key) {
  const item = twig.closest("li");
  const toggle = item.querySelector(":scope > .row > .toggle");
  const isOpen = toggle?.getAttribute("aria-expanded") === "true";
  const tree = twig.closest(".tree");
  const visible = twigsOf(tree).filter((each) => each.offsetParent);
  const at = visible.indexOf(twig);
  const actions = {
    ArrowDown: () => visible[at + 1]?.focus(),
    ArrowUp: () => (visible[at - 1] ?? (aside?.contains(tree) ? search : twig)).focus(),
    Home: () => visible[0].focus(),
    End: () => visible.at(-1).focus(),
    ArrowRight: () => (isOpen ? visible[at + 1]?.focus() : toggle && setOpen(toggle, true)),
    ArrowLeft: () => (isOpen ? setOpen(toggle, false) : item.parentElement.closest("li")?.querySelector(".twig").focus()),
    " ": () => twig.click(),
  };
  actions[key]?.();
  return key in actions;
}

document.addEventListener("click", (event) => {
  const target = event.target.closest(".toggle, .twig, .reveal");
  if (!target) return;
  const isOpen = target.getAttribute("aria-expanded") === "true";
  if (target.matches(".toggle")) setOpen(target, !isOpen);
  else if (target.matches(".reveal")) target.setAttribute("aria-expanded", !isOpen);
  else if (target.matches(".more")) showMore(target);
  else if (picked) {
    event.preventDefault();
    pick(target);
  }
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (target.matches(".twig") && move(target, key)) event.preventDefault();
  else if (target === search && key === "ArrowDown") {
    event.preventDefault();
    twigsOf(aside).find((twig) => twig.checkVisibility())?.focus();
  } else if (key === "/" && search && !target.matches("input, textarea, select")) {
    event.preventDefault();
    search.focus();
  }
});

searchAsTyped(
  (field) => field === search,
  (results) => {
    const found = document.getElementById("found");
    found.replaceChildren(...(results?.children ?? []));
    found.hidden = !results;
    document.getElementById("terms").hidden = Boolean(results);
    dress();
  },
);

// The search is still there after Back.
if (search) {
  search.addEventListener("input", () => history.replaceState({ search: search.value }, ""));
  search.value = history.state?.search ?? "";
  if (search.value) search.dispatchEvent(new Event("input", { bubbles: true }));
}

document.getElementById("deprecated")?.addEventListener("change", ({ target }) => {
  document.cookie = `deprecated=${target.checked}; path=/; samesite=lax`;
  location.reload();
});

picked?.addEventListener("input", dress);
// Leaving for a page of results would lose what has been picked.
if (picked) search.form.addEventListener("submit", (event) => event.preventDefault());
dress();
const current = aside?.querySelector("[aria-current]");
const depth = current?.getBoundingClientRect().top;
if (depth > aside?.clientHeight * 0.85) aside.scrollTop = depth - aside.clientHeight / 2;
