# Aldermouth, a made-up city. Its feed, zones, demand and counts are all invented.
feeds: [feed]
date: 2026-03-04
period: 07:00-09:00
zones: zones.csv
demand: demand.csv
counts: counts.csv
