// Parts of pages come from the server as HTML, which has escaped all that an ontology says.

export async function fetched(address, signal) {
  const reply = await fetch(address, { headers: { Accept: "text/html" }, signal });
  return { status: reply.status, page: new DOMParser().parseFromString(await reply.text(), "text/html") };
}

// Calls `show` with the terms that match what is typed in a field, and drops replies that come too late.
export function searchAsTyped(isMine, show, wordsOf = (field) => field.value) {
  let running;
  document.addEventListener("input", async ({ target }) => {
    if (!isMine(target)) return;
    running?.abort();
    const words = wordsOf(target).trim();
    if (!words) return show(null, target);
    running = new AbortController();
    const address = `${document.querySelector("[role=search]").action}?${new URLSearchParams({ q: words, part: 1 })}`;
    try {
      const { status, page } = await fetched(address, running.signal);
      if (status === 200) show(page.body, target);
    } catch (error) {
      if (error.name !== "AbortError") throw error;
    }
  });
}
