/** Nodes come in pairs: two for each stop, then two for each zone, then two for each call. */
export class NodeNumbers {
  private readonly firstOfZones: number;
  private readonly firstOfCalls: number;

  constructor(stopCount: number, zoneCount: number) {
    this.firstOfZones = 2 * stopCount;
    this.firstOfCalls = 2 * (stopCount + zoneCount);
  }

  wait(stop: number): number {
    return 2 * stop;
  }

  exit(stop: number): number {
    return 2 * stop + 1;
  }

  origin(zone: number): number {
    return this.firstOfZones + 2 * zone;
  }

  destination(zone: number): number {
    return this.firstOfZones + 2 * zone + 1;
  }

  arrive(call: number): number {
    return this.firstOfCalls + 2 * call;
  }

  depart(call: number): number {
    return this.firstOfCalls + 2 * call + 1;
  }

  /** The stop, zone or call that a node belongs to. */
  ownerOf(node: number): number {
    if (node >= this.firstOfCalls) return (node - this.firstOfCalls) >> 1;
    return (node >= this.firstOfZones ? node - this.firstOfZones : node) >> 1;
  }
}
