# An A&D balance that weighs in grams, asked or streaming. Not tried on a real one.
# It sends "ST,+00123.45  g". ST is steady, US is unsteady but valid, and OL is an overload.
protocol: text
device: {baud: 2400, data_bits: 7, parity: even, stop_bits: 1, timeout_ms: 2000}
request: Q
streams: true
reply:
  lines: 1
  pattern: '(?:ST|US),(?<value>[+-][ \d.]+)g'
  overload: 'OL,.*'
terminals: {count: 1, resolution: 0.0001}
