import { catalog } from "./catalog.js";
import { Address } from "./shell/address.js";
import { CodePane } from "./shell/codePane.js";
import { byId } from "./shell/dom.js";
import { Gallery } from "./shell/gallery.js";
import { Session } from "./shell/session.js";

declare global {
  interface Window {
    /** The running demo, with its `scene`, for trying things in the console. */
    playground?: Session;
  }
}

const gallery = new Gallery(catalog, open);
const codePane = new CodePane();
const seedInput = byId<HTMLInputElement>("seed");

function showDemoInAddress(): void {
  const address = new Address(location.search);
  const named = catalog.find(({ id }) => id === (address.get("demo") ?? catalog[0].id));
  const entry = named ?? catalog[0];
  window.playground?.dispose();

  document.title = `${entry.title} · Babylon Terrain Generator`;
  byId("title").textContent = entry.title;
  byId("blurb").textContent = entry.blurb;
  byId("panel").hidden = Boolean(entry.needsRoom);
  byId("seed-form").hidden = Boolean(entry.hidesSeed);
  byId<HTMLAnchorElement>("reset").search = `demo=${entry.id}`;
  seedInput.value = String(address.seed);
  gallery.mark(entry);
  codePane.show(entry);

  window.playground = new Session(entry, address, open);
  if (!named) window.playground.status.showError(`There is no demo "${address.get("demo")}", so here is the first.`);
}

function open(search: string): void {
  window.playground?.updateAddress();
  history.pushState(null, "", search);
  showDemoInAddress();
}

function openSeed(seed: string): void {
  open(new Address(location.search).searchWith({ seed, view: null }));
}

async function copyLink(button: HTMLElement): Promise<void> {
  const link = window.playground?.makeLink() ?? location.href;
  try {
    await navigator.clipboard.writeText(link);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy link"), 1500);
  } catch {
    // Browsers keep the clipboard from pages that are not served securely.
    prompt("The link to this view:", link);
  }
}

byId("seed-form").addEventListener("submit", (event) => {
  event.preventDefault();
  seedInput.blur();
  openSeed(seedInput.value.trim());
});
byId("new-seed").addEventListener("click", () => openSeed(String(1 + Math.floor(Math.random() * 9999))));
byId("copy-link").addEventListener("click", () => copyLink(byId("copy-link")));
addEventListener("popstate", showDemoInAddress);
showDemoInAddress();
