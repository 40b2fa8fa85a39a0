import { Button } from "@fluentui/react-components";
import { useRef, type ChangeEvent, type ReactNode } from "react";

interface Props {
  readonly label: string;
  onChoose(file: File): unknown;
}

/** A button that asks for one file. */
export function FileButton({ label, onChoose }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const choose = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    if (target.files?.[0]) onChoose(target.files[0]);
    // Or choosing the same file again would be no change.
    target.value = "";
  };
  return (
    <>
      <Button size="small" onClick={() => input.current!.click()}>
        {label}
      </Button>
      <input ref={input} type="file" hidden onChange={choose} />
    </>
  );
}
