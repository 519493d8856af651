import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { wasm } from './kernel-memory.js';
import type { TransitCosts } from './transit-costs.js';
import type { TransitGraph } from './transit-graph.js';
import { LAST_BUCKET, type Workspace } from './workspace.js';

/** The functions of `kernel/index.ts`. */
export interface Kernel {
  solve(destination: number): number;
  chooseAccess(originCount: number): void;
  loadWaits(reachedCount: number): void;
}

let compiled: object | undefined;

/** Binds the compiled kernel to the names that `kernel/state.ts` declares. */
export function instantiateKernel(
  graph: TransitGraph,
  costs: TransitCosts,
  workspace: Workspace,
  tuning: { tie: number; bucketWidth: number },
): Kernel {
  const { flows, flowValues: _, takeovers: __, ...scratch } = workspace;
  const { previousLines, boardings, alightings, transfers, access, egress } = graph;
  const state = {
    ...scratch,
    ...tuning,
    bucketsPerMinute: 1 / tuning.bucketWidth,
    lastBucket: LAST_BUCKET,
    stopCount: graph.stopCount,
    callCount: graph.callCount,
    hasSeatedLinks: Number(previousLines.member.length > 0),
    firstCall: graph.firstCall,
    callStop: graph.callStop,
    callLine: graph.callLine,
    nextLine: graph.nextLine,
    firstPreviousLine: previousLines.first,
    previousLine: previousLines.member,
    firstBoarding: boardings.first,
    boardingCall: boardings.member,
    firstAlighting: alightings.first,
    alightingCall: alightings.member,
    firstTransfer: transfers.first,
    transferTail: transfers.stop,
    transferHead: graph.transferHead,
    firstAccess: access.first,
    accessStop: access.stop,
    firstEgress: egress.first,
    egressStop: egress.stop,
    transferCost: costs.transfer,
    accessCost: costs.access,
    egressCost: costs.egress,
    seatedCost: costs.seated,
    emptyFrequency: costs.emptyFrequency,
    boardingPenalty: costs.boardingPenalty,
    firstWait: costs.firstWait,
    transferWait: costs.transferWait,
    firstBoardVolume: flows.firstBoard,
    transferBoardVolume: flows.transferBoard,
    exposure: flows.exposure,
    alightVolume: flows.alight,
    seatedVolume: flows.seated,
    transferVolume: flows.transfer,
    egressVolume: flows.egress,
  };
  compiled ??= new wasm.Module(readFileSync(createRequire(import.meta.url).resolve('#dist/kernel.wasm')));
  const { exports } = new wasm.Instance(compiled, { env: { memory: graph.memory.pages } });
  for (const [name, value] of Object.entries(state)) {
    (exports as Record<string, { value: number }>)[name].value = typeof value === 'number' ? value : value.byteOffset;
  }
  return exports as Kernel;
}
