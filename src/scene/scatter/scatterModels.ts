import type { ScatterModel } from "./scatterModel.js";

/** Gives models for the names that the user has given none for, and cheaper levels for theirs. */
export interface ModelSupplier {
  /** Null if it has no model of that name. */
  makeAsync(name: string): Promise<ScatterModel | null>;
  addLevelsAsync(model: ScatterModel, name: string): Promise<ScatterModel>;
  /** Frees what `addLevelsAsync` made. */
  release(model: ScatterModel): void;
}

/** The models of a terrain's scatter, by name. */
export class ScatterModels {
  readonly given = new Map<string, ScatterModel>();
  /** The models and levels that are being made. */
  readonly pending = new Set<Promise<void>>();
  /** The given models with the supplier's levels. One that is still waiting for them is not drawn. */
  private readonly finished = new Map<string, ScatterModel>();
  /** The supplier's own. One is null while it is being made. */
  private readonly supplied = new Map<string, ScatterModel | null>();
  private supplier: ModelSupplier | null = null;

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  get(name: string): ScatterModel | undefined {
    if (!this.supplier) return this.given.get(name);
    if (this.given.has(name)) return this.finished.get(name);
    if (!this.supplied.has(name)) this.order(name, this.supplier);
    return this.supplied.get(name) ?? undefined;
  }

  set(name: string, model: ScatterModel | null): void {
    const old = this.finished.get(name);
    this.finished.delete(name);
    if (model) this.given.set(name, model);
    else this.given.delete(name);
    if (model) this.finish(name, model);
    this.onChange();
    if (old) this.supplier?.release(old);
  }

  setSupplier(supplier: ModelSupplier | null): void {
    this.supplier = supplier;
    this.finished.clear();
    this.supplied.clear();
    for (const [name, model] of this.given) this.finish(name, model);
    this.onChange();
  }

  private order(name: string, supplier: ModelSupplier): void {
    this.supplied.set(name, null);
    const work: Promise<void> = supplier
      .makeAsync(name)
      .then((model) => {
        if (!model || this.supplier !== supplier) return;
        this.supplied.set(name, model);
        this.onChange();
      })
      .catch(this.onError)
      .finally(() => this.pending.delete(work));
    this.pending.add(work);
  }

  private finish(name: string, model: ScatterModel): void {
    const { supplier } = this;
    if (!supplier) return;
    const work: Promise<void> = supplier
      .addLevelsAsync(model, name)
      .catch((cause: Error) => {
        this.onError(new Error(`The scatter mesh "${name}" gets no distant levels: ${cause.message}`, { cause }));
        return model;
      })
      .then((finished) => {
        this.pending.delete(work);
        if (this.supplier !== supplier || this.given.get(name) !== model) return supplier.release(finished);
        this.finished.set(name, finished);
        this.onChange();
      });
    this.pending.add(work);
  }
}
