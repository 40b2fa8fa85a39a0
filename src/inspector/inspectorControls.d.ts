// The inspector exports these, but takes their types from a package that is not among its dependencies.
import type { ComponentType, ReactNode } from "react";

interface Editable<Value> {
  value: Value;
  onChange(value: Value): void;
  disabled?: boolean;
  className?: string;
}

declare module "@babylonjs/inspector" {
  export const AccordionSection: ComponentType<{ title: string; collapseByDefault?: boolean; children?: ReactNode }>;
  export const ExtensibleAccordion: ComponentType<{
    sections: readonly never[];
    sectionContent: readonly never[];
    context: object;
    children?: ReactNode;
  }>;
  export const AccordionSectionItem: ComponentType<{ uniqueId: string; label?: string; children?: ReactNode }>;
  export const Dropdown: ComponentType<
    Editable<string | number> & { options: readonly { label: string; value: string | number }[] }
  >;
  export const SpinButton: ComponentType<
    Editable<number> & {
      min?: number;
      max?: number;
      step?: number;
      unit?: string;
      forceInt?: boolean;
      disableDragButton?: boolean;
      inputClassName?: string;
    }
  >;
  export const Switch: ComponentType<Editable<boolean>>;
  export const TextInput: ComponentType<Editable<string> & { validateOnlyOnBlur?: boolean }>;
}
