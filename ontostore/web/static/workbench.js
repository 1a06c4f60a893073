// Progress, suggestions and shortcuts. Every view is a page of its own, and works without any of this.
import { fetched, searchAsTyped } from "./fetching.js";
import "./query.js";
import "./tree.js";

const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

// Asks for the same address again until its work is done, replacing only the part that waits for it.
async function followProgress() {
  for (let wait = 100, pending; (pending = document.querySelector("[data-pending]")); wait = Math.min(2 * wait, 700)) {
    await pause(wait);
    const part = pending.closest("[data-refreshed]");
    const reply = await fetched(location.href).catch(() => null);
    if (!reply) return pending.replaceChildren("The server does not answer.");
    const fresh = reply.page.getElementById(part.id);
    // A part of a later revision would not fit the rest of this page.
    if (!fresh || revisionOf(reply.page) !== revisionOf(document)) return location.replace(location.href.split("#")[0]);
    const progress = fresh.querySelector("[data-pending]");
    const jobOf = (each) => each.querySelector("form")?.getAttribute("action");
    const activityOf = (each) => each.querySelector("[data-activity]");
    if (progress && jobOf(progress) === jobOf(pending)) activityOf(pending).replaceWith(activityOf(progress));
    else part.replaceWith(fresh);
  }
}

const revisionOf = (page) => page.querySelector(".history [name=revision]")?.value;

const busy = document.getElementById("busy");
let ticking;

function setBusy(isBusy) {
  const started = Date.now();
  clearInterval(ticking);
  busy.hidden = true;
  if (!isBusy) return;
  ticking = setInterval(() => {
    busy.lastElementChild.textContent = `Working: ${Math.round((Date.now() - started) / 1000)} s`;
    busy.hidden = false;
  }, 500);
}

// A download leaves the page where it is, so only fetching it tells when it has come.
async function download(form) {
  const address = `${form.getAttribute("action")}?${new URLSearchParams(new FormData(form))}`;
  const reply = await fetch(address, { headers: { Accept: "text/html" } });
  const name = reply.headers.get("Content-Disposition")?.match(/filename="(.*)"/)[1];
  if (!name) return location.assign(address);
  const href = URL.createObjectURL(await reply.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// An edit is sent from here, so that what was typed stays in its fields whatever the refusal, or if the server is gone.
async function send(form) {
  const body = new URLSearchParams(new FormData(form));
  const reply = await fetch(form.getAttribute("action") ?? location.href, { method: "POST", body, headers: { Accept: "text/html" } }).catch(() => null);
  if (reply?.redirected) {
    if (reply.url === location.href.split("#")[0]) return location.reload();
    return location.assign(reply.url);
  }
  // The page is out of date. The server sends it as it is now, with the fields filled in.
  if (reply?.status === 409) return form.submit();
  const page = new DOMParser().parseFromString((await reply?.text()) ?? "", "text/html");
  const alert = Object.assign(document.createElement("div"), { className: "notice bad", role: "alert" });
  const told = page.querySelector(".edit [role=alert]") ?? page.querySelector("[role=alert]");
  alert.append(...(told?.childNodes ?? ["The server does not answer."]));
  form.querySelector("[role=alert]")?.remove();
  form.append(alert);
  form.querySelector("input:not([type=hidden])")?.focus();
  delete form.dataset.sent;
  setBusy(false);
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented) return;
  if (form.dataset.sent) return event.preventDefault();
  setBusy(true);
  if (form.method === "post") form.dataset.sent = true;
  if (!form.matches("[data-download], .edit")) return;
  event.preventDefault();
  if (form.matches(".edit")) send(form);
  else download(form).finally(() => setBusy(false));
});
window.addEventListener("pageshow", () => {
  setBusy(false);
  for (const form of document.forms) delete form.dataset.sent;
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form?.requestSubmit();
});

// In an expression, the name after the last keyword or bracket is completed.
const BEFORE_NAME = /^.*(?:[({,]\s*|(?:^|\s)(?:and|or|not|some|only|value|inverse|Type|Domain|Range|(?:min|max|exactly) \d+|[A-Z][a-z]+[A-Z]\w*(?:Of|To|With|As|From)?)\s+)/;
const headOf = (field) => (["target", "axiom"].includes(field.name) && field.value.match(BEFORE_NAME)?.[0]) || "";
const nameOf = (field) => field.value.slice(headOf(field).length).replaceAll("'", "");

function suggest(results, field) {
  const head = headOf(field);
  const quoted = (name) => ((head || field.name === "axiom") && /^[^<].*[\s(),']/.test(name) ? `'${name.replaceAll("'", "\\'")}'` : name);
  const found = [...(results?.querySelectorAll("[data-name]") ?? [])].slice(0, 12).map((twig) => head + quoted(twig.dataset.name));
  const names = new Set([...(field.dataset.offers?.split(" ") ?? []), ...found]);
  document.getElementById("suggestions").replaceChildren(...[...names].map((name) => new Option("", name)));
}

searchAsTyped((field) => field.matches("[list=suggestions]"), suggest, nameOf);
document.addEventListener("focusin", ({ target }) => target.matches("[list=suggestions]") && suggest(null, target));

// Whoever edits one term will edit the next.
const editor = document.getElementById("edit");
if (editor) {
  editor.open ||= sessionStorage.getItem("editing") === "true";
  editor.addEventListener("toggle", () => sessionStorage.setItem("editing", editor.open));
}
document.querySelector(".edit:has([role=alert]) input:not([type=hidden])")?.focus();

followProgress();
