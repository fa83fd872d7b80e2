// The way from exercise to exercise. The style alone shows one pane at a time; this marks its tab, and keeps the data in reach.
const tabs = [...document.querySelectorAll(".pane-tabs a")];

function markTab() {
  const pane = document.getElementById(location.hash.slice(1))?.closest(".pane") ?? document.querySelector(".pane");
  for (const tab of tabs) tab.ariaCurrent = tab.hash === `#${pane.id}` ? "step" : null;
}

// On a narrow screen, a copy of the statement stays above the questions while they are answered.
function pin(link) {
  const drawer = Object.assign(document.createElement("details"), { className: "pinned" });
  const summary = Object.assign(document.createElement("summary"), { textContent: link.textContent });
  const copy = Object.assign(document.createElement("div"), { tabIndex: 0 });
  const statement = document.querySelector(link.hash);
  drawer.append(summary, copy);
  drawer.addEventListener("toggle", () => {
    if (!drawer.open || copy.hasChildNodes()) return;
    copy.append(...statement.cloneNode(true).childNodes);
    const table = copy.querySelector("table");
    if (table) copy.scrollTop = table.getBoundingClientRect().top - copy.getBoundingClientRect().top - 8;
  });
  drawer.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    drawer.open = false;
    summary.focus();
  });
  link.replaceWith(drawer);
}

document.querySelectorAll(".to-statement").forEach(pin);
addEventListener("hashchange", markTab);
markTab();
