import type { CatalogEntry } from "../catalog.js";
import { byId, element, isSmallScreen } from "./dom.js";

/** Each group's name is a class in style.css. */
const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?\*\/)/,
    /(?<string>"[^"\n]*"|`[^`]*`)/,
    /(?<keyword>\b(?:as|async|await|const|default|else|export|for|from|function|if|import|let|new|of|return|type|void)\b)/,
    /(?<number>\b(?:\d[\d_.]*|true|false|null)\b)/,
    /(?<call>\b\w+(?=\())/,
    /\w+|[^]/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "g",
);

function highlight(source: string): (Node | string)[] {
  return Array.from(source.matchAll(TOKEN), ({ 0: text, groups = {} }) => {
    const className = Object.keys(groups).find((name) => groups[name]);
    return className ? element("span", { className }, text) : text;
  });
}

/** Shows a demo's file beside its scene or, on a small screen, over it. */
export class CodePane {
  private isWanted = true;

  constructor() {
    byId("toggle-code").addEventListener("click", () => {
      this.isWanted = Boolean(byId("code").hidden);
      this.setOpen(this.isWanted);
    });
  }

  show({ id, source, needsRoom }: CatalogEntry): void {
    byId("file-name").textContent = `playground/demos/${id}.ts`;
    const bodyStart = source.indexOf("export default");
    const body = element("span", {}, ...highlight(source.slice(bodyStart)));
    byId("source").replaceChildren(...highlight(source.slice(0, bodyStart)), body);
    this.setOpen(this.isWanted && !needsRoom && !isSmallScreen());
    // Past the imports, if that shows more of what the demo does.
    byId("source").parentElement?.scrollTo(0, body.offsetTop - 12);
  }

  private setOpen(isOpen: boolean): void {
    byId("code").hidden = !isOpen;
    byId("toggle-code").setAttribute("aria-expanded", String(isOpen));
  }
}
