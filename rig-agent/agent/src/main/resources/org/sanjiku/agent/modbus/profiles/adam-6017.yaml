# Advantech's ADAM-6017, on Modbus TCP. Not tried on a real one.
protocol: modbus
terminals:
  # 0 to 65535 spans the range that the input is set to.
  ai: {count: 8, function: 3, address: 0, type: uint16}
