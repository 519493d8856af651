import { emptyLinks, type Links } from '../../model/network/network.js';

/** Links in the order that they are added, up to a number known beforehand. */
export class LinkList {
  private readonly links: Links;
  count: number = 0;

  constructor(capacity: number) {
    this.links = emptyLinks(capacity);
  }

  /** Returns the link's position. */
  add(kind: number, tail: number, head: number, minutes: number, km: number, perHour: number = Infinity): number {
    const { links, count } = this;
    links.kind[count] = kind;
    links.tail[count] = tail;
    links.head[count] = head;
    links.minutes[count] = minutes;
    links.km[count] = km;
    links.frequencyPerHour[count] = perHour;
    return this.count++;
  }

  /** Gives a link other minutes and km, if they make it quicker. */
  quicken(link: number, minutes: number, km: number): void {
    if (minutes >= this.links.minutes[link]) return;
    this.links.minutes[link] = minutes;
    this.links.km[link] = km;
  }

  finish(): Links {
    const columns = Object.entries(this.links).map(([name, column]) => [name, column.subarray(0, this.count)]);
    return Object.fromEntries(columns);
  }
}
