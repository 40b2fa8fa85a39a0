import { makeStyles } from "@fluentui/react-components";

/** A row of buttons, each with its label under its icon. */
export const useTileStyles = makeStyles({
  tiles: { display: "flex", justifyContent: "space-between" },
  tile: {
    flex: "1 1 auto",
    flexDirection: "column",
    minWidth: 0,
    height: "42px",
    fontWeight: "normal",
    padding: "3px 2px",
    fontSize: "11px",
    "& > span": { margin: 0 },
  },
});
