import type { CatalogEntry } from "../catalog.js";
import { byId, element } from "./dom.js";

/** The row of thumbnails. They are real links, so they also open in a new tab. */
export class Gallery {
  private readonly links = new Map<CatalogEntry, HTMLAnchorElement>();

  constructor(entries: readonly CatalogEntry[], open: (search: string) => void) {
    for (const entry of entries) {
      const picture = element("img", { src: entry.thumbnail.href, alt: "" });
      const link = element(
        "a",
        { href: `?demo=${entry.id}`, title: entry.blurb },
        picture,
        element("span", {}, entry.title),
      );
      link.addEventListener("click", (event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        open(link.search);
      });
      this.links.set(entry, link);
    }
    byId("gallery").append(...this.links.values());
  }

  mark(current: CatalogEntry): void {
    for (const link of this.links.values()) link.removeAttribute("aria-current");
    const link = this.links.get(current);
    link?.setAttribute("aria-current", "page");
    link?.scrollIntoView({ block: "nearest", inline: "center" });
  }
}
