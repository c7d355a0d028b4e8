# A triaxial rig on a DigitShow board, wired as is usual. Never tried on a real one; docs/agent.md describes each field.
# Every b, the motor's gearing and its direction differ from rig to rig: find yours with "check" before a first test.
service: ws://127.0.0.1:8080/agent
token: paste-the-token-from-the-rigs-page

devices:
  board: {profile: digitshow, serial: /dev/ttyUSB0}

channels:
  axial_load_n: {device: board, terminal: ai0, b: 0.1526}
  axial_displacement_mm: {device: board, terminal: ai1, b: 0.00153}
  cell_pressure_kpa: {device: board, terminal: ai4, b: 0.0375}
  # The usual wiring has no gauge here: then delete the next line. With one on the burette's side of the valve,
  # the report can show that the back pressure was held.
  back_pressure_kpa: {device: board, terminal: ai5, b: 0.0375}
  effective_stress_kpa: {device: board, terminal: ai8, b: 0.03}
  volume_change_mm3: {device: board, terminal: ai9, b: 1.526}

derived:
  pore_pressure_kpa: {cell_pressure_kpa: 1, effective_stress_kpa: -1}

# The back pressure and the drainage valve have no output, so the operator is asked to work them.
regulators:
  # 0.01275 V for each kPa.
  cell_pressure: {device: board, terminal: ao3, kpa_per_count: 0.07843, max_kpa: 780, feedback: cell_pressure_kpa}

motors:
  axial:
    device: board
    terminal: ao2
    # 300 rpm for each volt, and here 1500 turns for each mm.
    mm_per_min_per_count: 0.0002
    max_mm_per_min: 2
    enable: {terminal: ao0, on: 5000}
    direction: {terminal: ao1, forward: 0, reverse: 5000}
    dead_band_mm_per_min: 0.02

limits:
  axial_load_n: {min: -200, max: 4500}
  axial_displacement_mm: {min: -5, max: 45}
