service: $SERVICE
token: "$TOKEN"
simulated: true
cycle_s: 1

devices:
  board: {host: 127.0.0.1, port: $PORT, timeout_ms: 20000}

channels:
  cell_pressure_kpa: {device: board, function: 4, address: 0, type: int32, b: 0.01}
  back_pressure_kpa: {device: board, function: 4, address: 2, type: int32, b: 0.01}
  pore_pressure_kpa: {device: board, function: 4, address: 4, type: int32, b: 0.01}
  axial_load_n: {device: board, function: 4, address: 6, type: int32, b: 0.01}
  axial_displacement_mm: {device: board, function: 4, address: 8, type: int32, b: 0.0005}
  volume_change_mm3: {device: board, function: 4, address: 10, type: int32, b: 0.5}

regulators:
  cell_pressure: {device: board, address: 0, kpa_per_count: 0.025, max_kpa: 1500, feedback: cell_pressure_kpa}
  back_pressure: {device: board, address: 1, kpa_per_count: 0.025, max_kpa: 1000, feedback: back_pressure_kpa}

motors:
  axial: {device: board, address: 2, mm_per_min_per_count: 0.0001, max_mm_per_min: 3, servo_gain: 0.02}

valves:
  drainage: {device: board, coil: 0}

limits:
  axial_load_n: {min: -500, max: 10000}
  axial_displacement_mm: {min: -10, max: 50}
