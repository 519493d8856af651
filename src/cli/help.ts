/** The commands by purpose, each with the arguments of its examples. */
export const HELP_GROUPS: Record<string, Record<string, string[]>> = {
  'Start a study': {
    inspect: ['gtfs.zip'],
    init: [
      'gtfs.zip',
      'gtfs.zip --counts daily-counts.csv --scale 0.2',
      'gtfs.zip --zones zones.csv --demand demand.csv --out study.yaml',
    ],
    run: ['scenario.yaml', '--feed gtfs.zip --zones zones.csv --demand demand.csv --report report.html'],
  },
  'Fit the model to counts': {
    counts: ['counts.csv'],
    calibrate: ['scenario.yaml --fit cost.waitWeight,cost.transferPenaltyMinutes=0:15 --out fitted.yaml'],
  },
  'Try changes': {
    serve: ['scenario.yaml'],
    headways: ['--run best --out edits.yaml'],
    compare: ['base more-trams'],
  },
  'Ask about a run': {
    runs: ['--db study.db'],
    sql: ['"SELECT route_name, boardings FROM route_volumes ORDER BY boardings DESC LIMIT 10"'],
    explain: ['--from "Central Station" --to Airport'],
    select: ['--route 12', '--segment "Central Station,Market"'],
    transfers: ['--run base'],
    critical: ['--to Airport'],
    accessibility: ['--opportunities jobs --minutes 30,45'],
  },
  'Share results': {
    report: ['--out report.html', '--compare base more-trams --out change.html'],
    export: ['segments --out segments.geojson', 'route_volumes --out routes.xlsx'],
    skims: ['--out skims.omx'],
  },
  'Look after a database': {
    merge: ['shard-1.db shard-2.db --db study.db'],
    prune: ['--keep-days 30 --dry-run'],
  },
  'Do one step of a run': {
    import: ['gtfs.zip'],
    build: ['--date 2026-03-04 --period 07:00-09:00 --zones zones.csv'],
    demand: ['demand.csv'],
    assign: ['--name patient --set cost.waitWeight=1.5'],
  },
};
