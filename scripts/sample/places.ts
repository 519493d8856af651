import type { Position } from './plane.js';

export interface Place {
  name: string;
  at: Position;
  /** Thousands of jobs that cluster here. */
  jobs: number;
}

function place(name: string, east: number, north: number, jobs: number = 1): Place {
  return { name, at: [east, north], jobs };
}

/** The districts of Aldermouth. Its river runs from west to east, just south of the centre. */
export const PLACES = {
  CEN: place('Central Station', 0.1, 1.0, 34),
  MKT: place('Market Cross', -0.6, 0.0, 30),
  EXC: place('Corn Exchange', 0.8, -0.1, 32),
  CAT: place('Cathedral', -1.5, 0.8, 12),
  UNI: place('University', -2.7, 1.9, 20),
  INF: place('Royal Infirmary', 1.6, 1.6, 15),
  NOR: place('Northgate', -0.5, 2.3, 5),
  HIG: place('Highfield', -0.8, 3.8, 2),
  LAR: place('Larkrise', -0.4, 5.3),
  STO: place('Stonecross', 0.5, 6.7),
  ASH: place('Ashgrove', 1.2, 3.3),
  KIN: place('Kingsmead', 1.9, 4.9, 2),
  FER: place('Fernhollow', 3.4, 6.0),
  MIL: place('Millbrook', 3.1, 2.3, 3),
  OAK: place('Oakhanger', 4.5, 3.5, 2),
  THO: place('Thornwick', 6.1, 4.3),
  AIR: place('Airport', 8.4, 5.3, 12),
  FOU: place('Foundry Square', 2.4, 0.3, 7),
  EAS: place('Eastfield', 4.1, 0.9, 2),
  SAL: place('The Saltings', 5.8, 1.6),
  MAR: place('Marram Sands', 7.7, 1.3),
  DOC: place('Albion Docks', 4.1, -0.9, 11),
  HAR: place('Harbour Point', 6.0, -0.6, 3),
  WES: place('Westbourne', -3.1, 0.3, 3),
  TAN: place('Tanners Green', -4.7, 0.7, 2),
  HAZ: place('Hazelhurst', -6.3, 1.5),
  COL: place('Coldwell', -8.2, 1.7),
  SCI: place('Science Park', -4.3, 2.9, 12),
  BEA: place('Beacon Heath', -5.8, 4.2),
  ELM: place('Elmstead', -2.5, 3.7),
  ROO: place('Rookwood', -3.2, 5.5),
  BRI: place('Bridgefoot', -0.8, -1.5, 8),
  ROP: place('Ropewalk', 1.0, -1.7, 7),
  STB: place('St Brannock', -2.4, -1.7, 2),
  WEI: place('Weirside', -4.4, -1.3),
  MAL: place('Mallow Park', -6.4, -2.1),
  ORC: place('Orchard Vale', -3.7, -3.1),
  LIN: place('Linden Hill', -5.4, -4.3),
  FAI: place('Fairlawn', -1.6, -3.1, 2),
  STA: place('Stadium', 0.4, -3.2, 4),
  COP: place('Copley', -2.5, -4.7),
  YAR: place('Yarrow', -3.5, -6.1),
  HER: place('Heron Fields', -0.1, -4.8),
  SOU: place('Southdown', 0.4, -6.4),
  KIL: place('Kiln Wharf', 2.7, -2.4, 4),
  BRA: place('Brackenfield', 2.2, -4.1),
  NET: place('Nether Cray', 3.3, -5.6),
  SHI: place('Shipwrights', 4.5, -3.0, 4),
  GUL: place('Gull Haven', 6.5, -2.7),
  WIT: place('Withy End', 5.3, -4.7),
} satisfies Record<string, Place>;

export type PlaceId = keyof typeof PLACES;

/** Villages that no route reaches. */
export const VILLAGES: Place[] = [place('Upper Sedge', -7.9, 5.6), place('Crowmarsh', -7.6, -5.2)];
