import { makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, type ReactNode } from "react";
import type { Binding } from "./binding.js";

const useStyles = makeStyles({
  swatch: {
    flex: "1 1 0",
    minWidth: 0,
    height: "22px",
    padding: 0,
    cursor: "pointer",
    overflow: "hidden",
    backgroundColor: "transparent",
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    "::-webkit-color-swatch-wrapper": { padding: 0 },
    "::-webkit-color-swatch": { border: "none" },
    "::-moz-color-swatch": { border: "none" },
  },
});

interface Props {
  readonly label: string;
  readonly value: string;
  readonly binding: Binding<string>;
}

/** The browser's own picker. All that is tried before it closes is one change. */
export function ColorInput({ label, value, binding }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    // React's onChange is the DOM's "input"; it has no name for the event that ends the choice.
    const element = input.current!;
    element.addEventListener("change", binding.release);
    return () => element.removeEventListener("change", binding.release);
  }, [binding]);
  return (
    <input
      ref={input}
      className={useStyles().swatch}
      type="color"
      aria-label={label}
      value={value}
      onChange={(event) => binding.drag(event.target.value)}
      onBlur={binding.release}
    />
  );
}
