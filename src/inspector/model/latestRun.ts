/** Runs one piece of work at a time. Any number of requests made meanwhile lead to one more run. */
export class LatestRun {
  private isWanted = false;
  private isRunning = false;

  constructor(private readonly workAsync: () => Promise<void>) {}

  request(): void {
    this.isWanted = true;
    if (!this.isRunning) void this.runAsync();
  }

  private async runAsync(): Promise<void> {
    this.isRunning = true;
    while (this.isWanted) {
      this.isWanted = false;
      // The work fails when the terrain does, which reports that itself, or when it is disposed.
      await this.workAsync().catch(() => {});
    }
    this.isRunning = false;
  }
}
