# The GDS 8-channel serial pad. Not tried on a real one.
# It answers with eight lines, each a signed whole number. 32767 is the channel's span.
protocol: text
device: {baud: 4800, data_bits: 8, parity: none, stop_bits: 2}
request: SS
reply:
  lines: 8
  pattern: '(?<value>[+-]? *\d+)'
terminals: {count: 8, resolution: 1, span: 32767}
