// How much CPU time an extension may use apart from its listeners, which have a time limit. Whole
// processes are counted, so it makes no difference how the work is cut up or on what thread.

/** What an extension may use at a stretch. */
const BURST_MS = 1500;
/** The part of one core that it may use for ever. */
const STEADY_SHARE = 0.1;

/** A leaky bucket: CPU time fills it, and the clock and the terminal's credits drain it. */
export class CpuBudget {
  #used = 0;
  #cpu: number;
  #now: number;

  /** Starts from these readings of CPU time and of the clock, in ms. */
  constructor(cpu: number, now: number) {
    this.#cpu = cpu;
    this.#now = now;
  }

  /** Takes new readings, and says whether the extension is within its budget. */
  holds(cpu: number, now: number): boolean {
    this.credit((now - this.#now) * STEADY_SHARE);
    this.#used += cpu - this.#cpu;
    this.#cpu = cpu;
    this.#now = now;
    return this.#used <= BURST_MS;
  }

  /** Forgives time that has been used. None can be saved up. */
  credit(ms: number): void {
    this.#used = Math.max(0, this.#used - ms);
  }
}
