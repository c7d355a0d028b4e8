# Waveshare's Analog Output 8CH (B), on Modbus RTU. Not tried on a real one.
protocol: modbus
device: {baud: 9600, parity: none, stop_bits: 1, unit: 1}
terminals:
  # In mV.
  ao: {count: 8, address: 0, max_count: 10000}
