import { Map as MapLibre } from 'maplibre-gl';

const LOOK_EVERY_MS = 10;
const LONGEST_WAIT_MS = 4000;

/** A map that can wait for new data before it draws. With no graphics card, each half-made frame holds up the last. */
export class PatientMap extends MapLibre {
  private changesUnderWay: number = 0;

  override triggerRepaint(): void {
    if (!this.changesUnderWay || this.isMoving()) super.triggerRepaint();
  }

  /** Settles once all that `change` has set is on the screen. */
  async drawAfter(change: () => unknown[]): Promise<void> {
    this.changesUnderWay++;
    try {
      await Promise.all(change());
      for (const end = performance.now() + LONGEST_WAIT_MS; !this.areTilesLoaded() && performance.now() < end; )
        await new Promise((go) => setTimeout(go, LOOK_EVERY_MS));
    } finally {
      this.changesUnderWay--;
    }
    this.triggerRepaint();
    await this.once('idle');
  }
}
