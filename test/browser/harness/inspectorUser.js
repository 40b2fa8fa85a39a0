/** Works the inspector as a person does: by what its controls are called, with the mouse and the keys. */
export class InspectorUser {
  constructor(page) {
    this.page = page;
    this.map = page.locator('canvas[aria-label="Map"]');
  }

  // Attributes, since finding by role costs seconds among the inspector's thousands of elements.
  toolbar(name) {
    return this.page.locator(`[role="toolbar"][aria-label="${name}"]`);
  }

  button(name, toolbar) {
    const scope = toolbar ? this.toolbar(toolbar) : this.page;
    return scope.locator(
      `button[aria-label="${name}"], button:not([aria-label], [aria-expanded]):text-is("${name}"), button[aria-haspopup]:text-is("${name}")`,
    );
  }

  section(name) {
    return this.page.locator(`.fui-AccordionHeader__button:has(:text-is("${name}"))`);
  }

  line(label, scope = this.page) {
    return scope.locator(`[role="group"][aria-label="${label}"]`).first();
  }

  async choose(label, choice) {
    await this.line(label).getByRole("combobox").click();
    await this.page.locator(`[role="option"]:text-is("${choice}")`).click();
  }

  async type(line, text) {
    const field = line.locator('input:not([type="range"])');
    await field.fill(text);
    await field.press("Enter");
  }

  async selectInExplorer(name) {
    await this.page.getByRole("treeitem", { name: "Nodes" }).locator("svg").first().click();
    await this.page.getByRole("treeitem", { name }).click();
  }

  /** The pixels at shares of an element's width. */
  async along(element, ...shares) {
    await element.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await element.boundingBox();
    return shares.map((share) => [x + share * width, y + height / 2]);
  }

  /** The pixels of places on a map that shows a whole land of `size` metres. */
  async onMap(size, ...places) {
    await this.map.scrollIntoViewIfNeeded();
    const { x, y, width } = await this.map.boundingBox();
    return places.map((place) => [x + (0.5 + place.x / size) * width, y + (0.5 - place.z / size) * width]);
  }

  async hold([first, ...others]) {
    await this.page.mouse.move(...first);
    await this.page.mouse.down();
    for (const pixel of others) await this.page.mouse.move(...pixel, { steps: 2 });
  }

  /** With one pixel, a click. */
  async drag(pixels) {
    await this.hold(pixels);
    await this.page.mouse.up();
  }
}
