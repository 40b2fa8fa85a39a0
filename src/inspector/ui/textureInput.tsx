import { useState, type ReactNode } from "react";
import type { Binding } from "./binding.js";
import { FileButton } from "./fileButton.js";
import { ErrorNote, Row, Stack } from "./layout.js";

const SWATCH_SIDE = 22;

async function dataUrlOfAsync(file: File): Promise<string> {
  (await createImageBitmap(file)).close();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** Puts the file of a picture into an option, once the browser has shown that it can read it. */
export function TextureInput({
  value,
  binding,
}: {
  readonly value: string | null;
  readonly binding: Binding<unknown>;
}): ReactNode {
  const [problem, setProblem] = useState<string | null>(null);
  const choose = (file: File): Promise<void> => {
    setProblem(null);
    return dataUrlOfAsync(file).then(binding.change, () => setProblem(`${file.name} is damaged, or is not a picture.`));
  };
  return (
    <Stack>
      <Row>
        {value && <img src={value} alt="" width={SWATCH_SIDE} height={SWATCH_SIDE} />}
        <FileButton label="Choose a picture" onChoose={choose} />
      </Row>
      <ErrorNote message={problem} />
    </Stack>
  );
}
