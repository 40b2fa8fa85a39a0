const MOST_STEPS = 200;

interface Step<State> {
  readonly state: State;
  /** Names the change that led to this state. */
  readonly label: string;
}

/** States that one can step back and forth through. A new step forgets those that were undone. */
export class History<State> {
  private steps: Step<State>[];
  private position = 0;

  constructor(first: State) {
    this.steps = [{ state: first, label: "" }];
  }

  get present(): State {
    return this.steps[this.position].state;
  }

  /** Null when there is nothing to undo. */
  get undoLabel(): string | null {
    return this.position > 0 ? this.steps[this.position].label : null;
  }

  get redoLabel(): string | null {
    return this.steps[this.position + 1]?.label ?? null;
  }

  push(state: State, label: string): void {
    this.steps = [...this.steps.slice(0, this.position + 1).slice(-MOST_STEPS), { state, label }];
    this.position = this.steps.length - 1;
  }

  undo(): void {
    if (this.undoLabel !== null) this.position--;
  }

  redo(): void {
    if (this.redoLabel !== null) this.position++;
  }

  /** Steps back with no way to redo. */
  discard(): void {
    this.undo();
    this.steps.length = this.position + 1;
  }
}
