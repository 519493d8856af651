# yaml-language-server: $schema=../../docs/scenario.schema.json
# Who can reach what in Aldermouth, a made-up city, walking on its made-up streets. It needs no demand.
feeds: [feed]
date: 2026-03-04
period: 07:00-09:00
zones: zones.csv

network:
  streets: streets.osm.pbf

accessibility:
  opportunities: [jobs]
  minutes: [30, 45]
  groups: [population, no_car]

variants:
  shift-buses:
    edits:
      - remove: { route: 11 }
      - setHeadway: { route: [3, 5], minutes: 3 }

checks:
  maxAccessibilityLossPercent: 5
