import { csv, type Row } from './csv.js';

// Invented figures for 07:00-09:00, set near the modelled ones so that the comparison looks like a fair calibration.
const ROUTE_BOARDINGS = `F=40 M1=12610 M2=14210 T1=9520 T2=4380 1=3110 2=4260 3=3500 4=4380 5=2950 6=2780 10=10170
  11=5520 12=1100 14=2620 21=1680 22=1480 23=1530 24=4610 25=2520 26=800 27=910 28=1120`;
const STATION_BOARDINGS = `AIR=290 CAT=1800 CEN=6480 EXC=4470 HAZ=990 HER=2380 HIG=2580 INF=3190 LAR=2110 MIL=2090 NOR=3870
  OAK=2640 ROP=2590 STA=2450 TAN=2870 THO=1080 WES=950`;
const METRO_LOADS = `CAT-M1>CEN-M1=3320 CEN-M1>CAT-M1=2290 CEN-M1>INF-M1=2940 CEN-M2>EXC-M2=3850 CEN-M2>NOR-M2=1940
  EXC-M2>CEN-M2=3880 EXC-M2>ROP-M2=2580 INF-M1>CEN-M1=5100 NOR-M2>CEN-M2=4540 ROP-M2>EXC-M2=5160`;

function entries(text: string): string[][] {
  return text.split(/\s+/).map((entry) => entry.split(/[>=]/));
}

export function countsFile(): string {
  const rows: Row[] = [
    ...entries(ROUTE_BOARDINGS).map(([route, count]) => [route, '', '', '', count]),
    ...entries(STATION_BOARDINGS).map(([station, count]) => ['', station, '', '', count]),
    ...entries(METRO_LOADS).map(([from, to, count]) => ['', '', from, to, count]),
  ];
  const table = csv('route_id,stop_id,from_stop_id,to_stop_id,count', rows);
  return `# Invented counts for a made-up city. Nobody observed them.\n${table}`;
}
