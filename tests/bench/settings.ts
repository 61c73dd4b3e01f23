// What the command line can change about a run.

import { type Contender, CONTENDERS } from "./contenders.ts";
import { WORKLOAD_NAMES, type WorkloadName } from "./workloads.ts";

export interface Settings {
  contenders: Contender[];
  workloads: WorkloadName[];
  rounds: number;
  /** How long one sample of throughput lasts. */
  seconds: number;
}

export const DEFAULT_SETTINGS: Settings = {
  contenders: CONTENDERS,
  workloads: WORKLOAD_NAMES,
  rounds: 3,
  seconds: 0.5,
};
