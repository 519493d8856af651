# The example of Spiess and Florian (1989): one trip from A to B, which costs 27.75 minutes.
feeds: [feed]
date: 2026-03-04
period: 07:00-09:00
demand: demand.csv
cost:
  waitWeight: 1
  transferPenaltyMinutes: 0
