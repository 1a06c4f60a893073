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
    // It fails if a later search replaces it, or if the server is gone.
    const reply = await fetched(address, running.signal).catch(() => null);
    if (reply?.status === 200) show(reply.page.body, target);
  });
}
