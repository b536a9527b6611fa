function link(target, text) {
  return Object.assign(document.createElement("a"), { href: `#${target}`, textContent: text });
}

// An entry of a list is `symbol`, `:state` or `symbol:state`.
function unfold(details) {
  for (const entry of lists[details.dataset.list].trim().split(" ")) {
    const [symbol, state] = entry.split(":");
    if (symbol) details.append(symbol < tokenCount ? names[symbol] : link(`symbol-${symbol}`, names[symbol]));
    if (symbol && state) details.append("\u00a0→\u00a0");
    if (state) details.append(link(`state-${state}`, state));
    details.append("\u00a0\u00a0 ");
  }
  delete details.dataset.list;
}

document.addEventListener("toggle", ({ target }) => target.dataset.list && unfold(target), true);

const find = document.getElementById("find");
const index = [...document.getElementById("index").children];

find.addEventListener("input", () => {
  const wanted = find.value.trim().toLowerCase();
  for (const entry of index) entry.hidden = !entry.textContent.toLowerCase().includes(wanted);
});

find.addEventListener("change", () => {
  const wanted = find.value.trim();
  const match = index.find((entry) => entry.textContent === wanted) ?? index.find((entry) => !entry.hidden);
  if (document.getElementById(`state-${wanted}`)) location.hash = `state-${wanted}`;
  else if (wanted && match) location.hash = match.hash;
});
