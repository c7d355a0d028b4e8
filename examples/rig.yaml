# A rig file to start from; docs/agent.md describes each field. The board here is imaginary.
service: ws://127.0.0.1:8080/agent
token: paste-the-token-from-the-rigs-page

devices:
  board: {host: 127.0.0.1, port: 5020, unit: 1}

# value = a * count^2 + b * count + c. Compression and outflow are positive.
channels:
  cell_pressure_kpa: {device: board, function: 4, address: 0, type: int16, b: 0.0375}
  back_pressure_kpa: {device: board, function: 4, address: 1, type: int16, b: 0.0375}
  pore_pressure_kpa: {device: board, function: 4, address: 2, type: int16, b: 0.0375}
  axial_load_n: {device: board, function: 4, address: 3, type: int16, b: 0.1526, c: -1.2, stuck_s: 60}
  axial_displacement_mm: {device: board, function: 4, address: 4, type: int16, b: 0.00153}
  volume_change_mm3: {device: board, function: 4, address: 5, type: int16, b: 1.526}

regulators:
  cell_pressure: {device: board, address: 0, kpa_per_count: 0.1, max_kpa: 1000, feedback: cell_pressure_kpa}
  back_pressure: {device: board, address: 1, kpa_per_count: 0.1, max_kpa: 600, feedback: back_pressure_kpa}

motors:
  axial: {device: board, address: 2, mm_per_min_per_count: 0.0001, max_mm_per_min: 2}

valves:
  drainage: {device: board, coil: 0}

# The agent stops and holds beyond these, whatever the service asks.
limits:
  axial_load_n: {min: -200, max: 4500}
  axial_displacement_mm: {min: -5, max: 45}
