// Narrows the lists of terms to those that have every word typed. Without scripts the lists are simply whole.
const field = document.getElementById("term.filter");
const listings = [...document.querySelectorAll(".listing")].map((section) => ({
  section,
  items: [...section.querySelectorAll("li")].map((item) => [item, `${item.textContent} ${item.id}`.toLowerCase()]),
}));

field.hidden = false;
field.addEventListener("input", () => {
  const words = field.value.toLowerCase().split(/\s+/);
  for (const { section, items } of listings) {
    for (const [item, text] of items) item.hidden = !words.every((word) => text.includes(word));
    section.hidden = items.every(([item]) => item.hidden);
  }
});
