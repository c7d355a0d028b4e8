# A data logger and a balance for the gauges, and a Modbus module for the outputs. See docs/instruments.md.
# None of this has been tried on a real device. For a rig that is worked by hand, leave out board, regulators and motors.
service: ws://127.0.0.1:8080/agent
token: paste-the-token-from-the-rigs-page

devices:
  logger: {profile: tds-530, host: 127.0.0.1}
  balance: {profile: and-balance, serial: COM4}
  board: {profile: waveshare-ao-8ch, serial: COM3}

# value = a * x^2 + b * x + c, for the number x that the instrument sends. x is kept to the nearest resolution.
channels:
  cell_pressure_kpa: {device: logger, terminal: ch0, b: 0.25, resolution: 0.01}
  back_pressure_kpa: {device: logger, terminal: ch1, b: 0.25, resolution: 0.01}
  pore_pressure_kpa: {device: logger, terminal: ch2, b: 0.25, resolution: 0.01}
  axial_load_n: {device: logger, terminal: ch3, b: 0.5, resolution: 0.01}
  axial_displacement_mm: {device: logger, terminal: ch4, b: 0.005, resolution: 0.01}
  # One gram of drained water is 1000 mm3.
  volume_change_mm3: {device: balance, terminal: ch0, b: 1000, resolution: 0.001}

regulators:
  cell_pressure: {device: board, terminal: ao0, kpa_per_count: 0.1, max_kpa: 900, feedback: cell_pressure_kpa}
  back_pressure: {device: board, terminal: ao1, kpa_per_count: 0.1, max_kpa: 600, feedback: back_pressure_kpa}

motors:
  axial:
    device: board
    terminal: ao2
    mm_per_min_per_count: 0.0002
    max_mm_per_min: 2
    direction: {terminal: ao3, forward: 0, reverse: 5000}

# The agent stops and holds beyond these. With a slow gauge, leave room for what the rig does in two scans.
limits:
  axial_load_n: {min: -200, max: 4000}
  axial_displacement_mm: {min: -5, max: 45}
