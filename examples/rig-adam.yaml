# A triaxial rig on an ADAM-6017 and an ADAM-6024. Never tried on real ones; docs/agent.md describes each field.
# Every b and c, the motor's gearing and its direction differ from rig to rig: find yours with "check" before a first test.
service: ws://127.0.0.1:8080/agent
token: paste-the-token-from-the-rigs-page

# Put each module's own address in place of these.
devices:
  gauges: {profile: adam-6017, host: 127.0.0.1, port: 5017}
  drives: {profile: adam-6024, host: 127.0.0.1, port: 5024}

# With the inputs set to ±10 V, 0 V is the count 32768, so c is -32768 b.
channels:
  cell_pressure_kpa: {device: gauges, terminal: ai0, b: 0.03125, c: -1024}
  back_pressure_kpa: {device: gauges, terminal: ai1, b: 0.03125, c: -1024}
  pore_pressure_kpa: {device: gauges, terminal: ai2, b: 0.03125, c: -1024}
  axial_load_n: {device: gauges, terminal: ai3, b: 0.15625, c: -5120}
  axial_displacement_mm: {device: gauges, terminal: ai4, b: 0.0015625, c: -51.2}
  volume_change_mm3: {device: drives, terminal: ai0, b: 1.5625, c: -51200}

# The module has two analogue outputs, so the operator is asked to work the back pressure.
regulators:
  cell_pressure: {device: drives, terminal: ao0, kpa_per_count: 0.2442, max_kpa: 900, feedback: cell_pressure_kpa}

motors:
  axial:
    device: drives
    terminal: ao1
    mm_per_min_per_count: 0.0005
    max_mm_per_min: 2
    direction: {terminal: do0, forward: 0}
    dead_band_mm_per_min: 0.02

valves:
  drainage: {device: drives, terminal: do1}

limits:
  axial_load_n: {min: -200, max: 4500}
  axial_displacement_mm: {min: -5, max: 45}
