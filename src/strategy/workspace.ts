import { type Flows, flowCountOf, flowsOn } from './flows.js';
import { BYTES, FLOATS, graphArraysOf, INTS, type KernelArrays } from './kernel-arrays.js';
import { FIRST_ADDRESS, type KernelInstance, kernelOfThread } from './kernel-instance.js';
import type { TransitGraph } from './transit-graph.js';

const CACHE_LINE_BYTES = 64;

/** This thread's kernel, laid out for one graph. It holds until the thread turns to another. */
export interface Workspace extends Omit<KernelInstance, 'reset'> {
  graphId: string;
  arrays: KernelArrays;
  /** What has been loaded and not yet drained. */
  flows: Flows;
  /** The search whose costs it holds. */
  holder?: object;
}

type Numbers = Float64Array | Int32Array | Uint8Array;

interface Part {
  name: string;
  type: { new (buffer: ArrayBuffer, byteOffset: number, length: number): Numbers; BYTES_PER_ELEMENT: number };
  length: number;
  values?: Numbers;
}

function partsOf(graph: TransitGraph): Part[] {
  const sized = (type: Part['type'], lengths: Record<string, (graph: TransitGraph) => number>): Part[] =>
    Object.entries(lengths).map(([name, lengthOf]) => ({ name, type, length: lengthOf(graph) }));
  const copied = Object.entries(graphArraysOf(graph)).map(([name, values]): Part => {
    return { name, type: values.constructor as Part['type'], length: values.length, values };
  });
  return [...copied, ...sized(Float64Array, FLOATS), ...sized(Int32Array, INTS), ...sized(Uint8Array, BYTES)];
}

function bytesOf({ type, length }: Part): number {
  return CACHE_LINE_BYTES * Math.ceil((length * type.BYTES_PER_ELEMENT) / CACHE_LINE_BYTES);
}

function layOut(graph: TransitGraph): Workspace {
  const { kernel, reset, bind } = kernelOfThread();
  const parts = partsOf(graph);
  const buffer = reset(parts.reduce((sum, part) => sum + bytesOf(part), 0));
  const views: Record<string, Numbers> = {};
  let address = FIRST_ADDRESS;
  for (const part of parts) {
    views[part.name] = new part.type(buffer, address, part.length);
    if (part.values) views[part.name].set(part.values);
    address += bytesOf(part);
  }
  const arrays = views as KernelArrays;
  const flows = flowsOn(graph, arrays.flows.subarray(0, flowCountOf(graph)));
  arrays.listedWalk.fill(Infinity);
  bind({
    ...views,
    stopCount: graph.stopCount,
    callCount: graph.callCount,
    zoneCount: graph.zoneCount,
    boardingCount: graph.boardings.member.length,
    onwardCount: graph.onward.link.length,
    flowCount: flows.all.length,
    firstBoardVolume: flows.firstBoard,
    laterBoardVolume: flows.transferBoard,
    exposure: flows.exposure,
    alightVolume: flows.alight,
    onwardVolume: flows.onward,
    transferVolume: flows.transfer,
    accessVolume: flows.access,
    egressVolume: flows.egress,
  });
  return { graphId: graph.id, kernel, bind, arrays, flows };
}

let current: Workspace | undefined;

export function workspaceOf(graph: TransitGraph): Workspace {
  if (current?.graphId === graph.id) return current;
  // If the memory cannot grow, the old layout has still been wiped.
  current = undefined;
  current = layOut(graph);
  return current;
}
