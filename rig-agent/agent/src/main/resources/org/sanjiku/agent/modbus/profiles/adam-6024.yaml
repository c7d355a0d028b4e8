# Advantech's ADAM-6024, on Modbus TCP. Not tried on a real one.
protocol: modbus
terminals:
  # 0 to 65535 spans -10 to 10 V.
  ai: {count: 6, function: 3, address: 0, type: uint16, status_address: 20}
  # 0 to 4095 spans the range that the output is set to.
  ao: {count: 2, address: 10, max_count: 4095}
  do: {count: 2, coil: 16}
