// The query page's editor: line numbers, the place of an error, and the end of a named query's parameters.
const editor = document.querySelector(".editor");

if (editor) {
  const [gutter, field] = editor.children;
  const words = (text) => text.trim().split(/\s+/).join(" ");

  const number = (faulty) => {
    const lines = field.value.split("\n").map((_, at) => {
      return Object.assign(document.createElement(at + 1 === faulty ? "mark" : "div"), { textContent: at + 1 });
    });
    gutter.replaceChildren(...lines);
    gutter.scrollTop = field.scrollTop;
  };

  field.addEventListener("scroll", () => (gutter.scrollTop = field.scrollTop));
  field.addEventListener("input", () => {
    number();
    if (!field.form.elements.example) return;
    const isOwn = words(field.value) !== words(field.defaultValue);
    for (const label of field.form.querySelectorAll("[data-parameter]")) label.hidden = isOwn;
    if (field.form.elements.imports) field.form.elements.imports.disabled = !isOwn;
  });

  const line = Number(editor.dataset.line);
  number(line);
  if (line) {
    const lines = field.value.split("\n");
    const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, editor.dataset.column - 1).join("")];
    const start = before.join("\n").length;
    field.setSelectionRange(start, start + field.value.slice(start).match(/^\S*/)[0].length);
    field.focus();
  }
}
