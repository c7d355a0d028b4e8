# An example for SCPI scanners and meters, which must already be set up to scan. Not tried on a real one.
# They answer with one line of numbers. An overload is 9.9E+37 and no number is 9.91E+37, both far too large to be counted.
protocol: text
device: {port: 5025, baud: 9600}
request: READ?
request_end: lf
reply:
  lines: 1
  separator: ','
terminals: {count: 1000}
