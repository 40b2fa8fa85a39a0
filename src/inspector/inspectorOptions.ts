/** Any text is taken, so that an object of options needs no `as const`. */
type OneOf<Known extends string> = Known | (string & {});

interface PanePlace {
  readonly horizontalLocation: OneOf<"left" | "right">;
  readonly verticalLocation: OneOf<"top" | "bottom">;
}

/** The options of `ShowInspector`, whose own type comes from a package that the inspector does not install. */
export interface TerrainInspectorOptions {
  /** Whether the engine is resized when the layout changes. True by default. */
  autoResizeEngine?: boolean;
  /** The canvas's parent by default. */
  containerElement?: HTMLElement | null;
  disableTeachingMoments?: boolean;
  /** More sources of extensions for the user to install. */
  extensionFeeds?: readonly object[];
  /** Over the canvas, which is the default, or around it. */
  layoutMode?: "inline" | "overlay";
  leftPaneDefaultCollapsed?: boolean;
  rightPaneDefaultCollapsed?: boolean;
  /** Your own services. The editor's is added to them. */
  serviceDefinitions?: readonly object[];
  showThemeSelector?: boolean;
  /** Gives a side pane its place, or nothing to hide it. */
  sidePaneRemapper?(pane: PanePlace & { readonly key: string; readonly title: string }): PanePlace | null | undefined;
  themeMode?: OneOf<"system" | "light" | "dark">;
}
