service: $SERVICE
token: "$TOKEN"
simulated: true
cycle_s: 1

devices:
  board: {host: 127.0.0.1, port: $PORT, timeout_ms: 20000}

channels:
  cell_pressure_kpa: {device: board, function: 4, address: 0, type: int32, b: 0.01, stuck_s: 20}
  back_pressure_kpa: {device: board, function: 4, address: 2, type: int32, b: 0.01, stuck_s: 20}
  pore_pressure_kpa: {device: board, function: 4, address: 4, type: int32, b: 0.01, stuck_s: 20}
  axial_load_n: {device: board, function: 4, address: 6, type: int32, b: 0.01, stuck_s: 20}
  axial_displacement_mm: {device: board, function: 4, address: 8, type: int32, b: 0.00025, stuck_s: 20}
  volume_change_mm3: {device: board, function: 4, address: 10, type: int32, b: 0.5, stuck_s: 20}
  pore_air_pressure_kpa: {device: board, function: 4, address: 12, type: int32, b: 0.01, stuck_s: 20} # UNSATURATED
  vacuum_kpa: {device: board, function: 4, address: 14, type: int32, b: 0.01, stuck_s: 20} # UNSATURATED
  water_drained_mm3: {device: board, function: 4, address: 16, type: int32, b: 0.5, stuck_s: 20} # UNSATURATED
  inner_cell_level_fall_mm: {device: board, function: 4, address: 18, type: int32, b: 0.0005, stuck_s: 20} # UNSATURATED
  inner_pressure_kpa: {device: board, function: 4, address: 20, type: int32, b: 0.01, stuck_s: 20} # TORSION
  torque_nm: {device: board, function: 4, address: 22, type: int32, b: 0.0005, stuck_s: 20} # TORSION
  rotation_rad: {device: board, function: 4, address: 24, type: int32, b: 0.000005, stuck_s: 20} # TORSION

regulators:
  cell_pressure: {device: board, address: 0, kpa_per_count: 0.025, max_kpa: 1500, feedback: cell_pressure_kpa}
  back_pressure: {device: board, address: 1, kpa_per_count: 0.025, max_kpa: 1000, feedback: back_pressure_kpa}
  pore_air_pressure: {device: board, address: 3, kpa_per_count: 0.025, max_kpa: 1200, feedback: pore_air_pressure_kpa} # UNSATURATED
  vacuum: {device: board, address: 4, kpa_per_count: 0.025, max_kpa: 85, feedback: vacuum_kpa} # UNSATURATED

motors:
  axial: {device: board, address: 2, mm_per_min_per_count: 0.001, max_mm_per_min: 30, servo_gain: 0.02}
  torsion: {device: board, address: 5, rad_per_min_per_count: 0.000002, max_rad_per_min: 0.06, servo_gain: 0.005} # TORSION

valves:
  drainage: {device: board, coil: 0}

limits:
  axial_load_n: {min: -500, max: 10000}
  axial_displacement_mm: {min: -10, max: 50}
  torque_nm: {min: -20, max: 150} # TORSION
  rotation_rad: {min: -0.2, max: 1.6} # TORSION
