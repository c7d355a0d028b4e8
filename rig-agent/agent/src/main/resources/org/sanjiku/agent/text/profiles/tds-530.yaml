# TML's TDS-530 data logger. Not tried on a real one.
# It answers with the date and time, a line such as "M003  +123.45" for each channel, and END.
protocol: text
device: {port: 4242, baud: 38400}
request: ST
reply:
  last_line: END
  pattern: 'M(?<terminal>\d{3}) +(?<value>.*)'
terminals: {count: 1000, resolution: 0.001}
