import type { PlaceId } from './places.js';

export type Vehicle = 'metro' | 'tram' | 'bus' | 'ferry';

/** One way of running a route, there and back. */
export interface Pattern {
  places: PlaceId[];
  peakMinutes: number;
  /** Absent for a short working that only runs in the peaks. */
  offPeakMinutes?: number;
}

export interface Route {
  id: string;
  vehicle: Vehicle;
  color: string;
  patterns: Pattern[];
}

function pattern(places: string, peakMinutes: number, offPeakMinutes?: number): Pattern {
  return { places: places.split(' ') as PlaceId[], peakMinutes, offPeakMinutes };
}

function route(id: string, vehicle: Vehicle, color: string, ...patterns: Pattern[]): Route {
  return { id, vehicle, color, patterns };
}

const TRUNK = 'C2410C';
const LOCAL = '4D7C0F';
const ORBITAL = '7E22CE';

export const ROUTES: Route[] = [
  route(
    'M1',
    'metro',
    'C8102E',
    pattern('HAZ TAN WES CAT CEN INF MIL OAK THO AIR', 12, 12),
    pattern('TAN WES CAT CEN INF MIL OAK', 12),
  ),
  route('M2', 'metro', '0057B8', pattern('LAR HIG NOR CEN EXC ROP STA HER', 6, 10)),
  route('T1', 'tram', '00857C', pattern('BEA SCI UNI CAT MKT EXC FOU EAS SAL MAR', 6, 10)),
  route('T2', 'tram', 'B45309', pattern('LIN ORC STB BRI MKT EXC FOU DOC', 10, 12), pattern('ORC STB BRI MKT EXC', 15)),
  route('1', 'bus', TRUNK, pattern('YAR COP FAI BRI MKT CEN', 8, 12), pattern('COP FAI BRI MKT CEN', 10)),
  route('2', 'bus', TRUNK, pattern('FER KIN ASH INF EXC', 8, 12), pattern('KIN ASH INF EXC', 12)),
  route('3', 'bus', TRUNK, pattern('GUL SHI KIL ROP BRI MKT', 6, 12)),
  route('4', 'bus', TRUNK, pattern('ROO ELM UNI NOR CEN MKT', 7.5, 12)),
  route('5', 'bus', TRUNK, pattern('NET BRA KIL ROP BRI MKT', 6, 12)),
  route('6', 'bus', TRUNK, pattern('MAL WEI STB BRI MKT CEN', 7.5, 15)),
  route('10', 'bus', ORBITAL, pattern('UNI WES STB FAI STA KIL DOC EAS MIL ASH NOR UNI', 6, 12)),
  route('11', 'bus', ORBITAL, pattern('LIN ORC WEI TAN SCI ELM HIG ASH MIL', 7.5, 15)),
  route('12', 'bus', ORBITAL, pattern('ORC COP HER BRA SHI', 12, 20)),
  route('14', 'bus', ORBITAL, pattern('BEA ROO LAR KIN OAK SAL HAR', 12, 20)),
  route('21', 'bus', LOCAL, pattern('COL HAZ SCI UNI', 10, 20)),
  route('22', 'bus', LOCAL, pattern('FER STO LAR HIG ELM', 12, 30)),
  route('23', 'bus', LOCAL, pattern('FER OAK THO MAR', 15, 30)),
  route('24', 'bus', LOCAL, pattern('HAR DOC FOU INF NOR', 7.5, 20)),
  route('25', 'bus', LOCAL, pattern('YAR SOU HER FAI', 7.5, 30)),
  route('26', 'bus', LOCAL, pattern('GUL WIT NET BRA STA', 12, 30)),
  route('27', 'bus', LOCAL, pattern('YAR LIN MAL WEI TAN', 20, 30)),
  route('28', 'bus', LOCAL, pattern('SOU NET WIT SHI KIL DOC', 20, 30)),
  route('F', 'ferry', '0284C7', pattern('GUL HAR', 15, 30)),
];
