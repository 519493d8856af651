# yaml-language-server: $schema=../../docs/scenario.schema.json
# Three what-ifs for Aldermouth, a made-up city, in two periods and for two classes of riders.
feeds: [feed]
date: 2026-03-04
zones: zones.csv
demand: demand.csv

periods:
  am: 07:00-09:00
  pm:
    period: 16:00-18:00
    demand: { transpose: true, scale: 0.9 }

classes:
  commuters:
    demand: { scale: 0.85 }
  seniors:
    demand: { scale: 0.15 }
    cost: { walkWeight: 3, transferPenaltyMinutes: 10 }

variants:
  better-buses:
    edits:
      - setHeadway: { route: [21, 22], minutes: 8 }
      - scaleSpeed: { route: 10, factor: 1.2 }
  metro-works:
    edits:
      - closeStretch: { route: M1, from: Tanners Green, to: Cathedral }
      - addLine:
          route: R1
          name: Metro replacement
          headwayMinutes: 5
          speedKmh: 18
          stops: [Tanners Green, Westbourne, Cathedral]
  growth:
    demand: { scale: 1.3 }

checks:
  maxUnassignedPercent: 5
  maxServiceChangePercent: 20
  maxBoardingsChangePercent: 10
  sql:
    - name: the metro carries riders
      assert: SELECT sum(boardings) > 1000 FROM route_volumes WHERE run_id = :run_id AND mode = 'metro'
