# The University of Tokyo's DigitShow board, on Modbus RTU. Not tried on a real one. It has no watchdog.
protocol: modbus
device: {baud: 38400, parity: none, stop_bits: 1, unit: 1}
terminals:
  # ai0 to ai7 are bridges, where 32767 is 3.906 mV/V. ai8 to ai15 take voltages, where 32767 is 6.144 V.
  ai: {count: 16, function: 4, address: 0, type: int16}
  # In mV, through a converter of 12 bits.
  ao: {count: 8, address: 0, max_count: 10000, count_step: 2.442}
