# What "npm start" shows. The demo feeds demo.speed (0 to 200), demo.power (0 to 4000), demo.battery (0 to 100),
# demo.light (on or off) and the list demo.laps. Tap the light, drag the limit, or:  paneld set message=Hello
version: 1
columns: 4
header:
  - { value: { bind: message, placeholder: paneld set message=Hello, bold: false }, weight: 3 }
  - { type: clock }
widgets:
  - type: gauge
    span: [2, 2]
    label: Speed
    value: { bind: demo.speed, decimals: 0, unit: km/h, ease: 200ms }
    max: 200
    ticks: true
    marks: [demo.limit]
    thresholds:
      - { max: demo.limit, color: success }
      - { min: demo.limit, color: warning }
      - { min: 170, color: error }
  - { type: chart, span: 2, label: Power, icon: flash, value: { bind: demo.power, format: si, unit: W }, window: 30s, min: 0 }
  - type: table
    span: 2
    each: demo.laps
    limit: 3
    empty: No laps yet
    columns:
      - { label: Lap, value: { bind: .lap, align: left } }
      - { label: Time, value: { bind: .time, format: timer, decimals: 3 } }
      - label: Gap
        value: { bind: .gap, decimals: 2, sign: true }
        thresholds: [{ max: 0, color: success }, { min: 0, color: error }]
  - { type: tile, label: Light, icon: lightbulb, value: demo.light, accent: warning, tap: { toggle: demo.light } }
  - { type: slider, label: Limit, icon: speedometer, value: { bind: demo.limit, decimals: 0, unit: km/h }, min: 50, max: 170, step: 5 }
  - label: Battery
    icon: battery-high
    value: { bind: demo.battery, decimals: 0, unit: "%" }
    slider: { min: 0, max: 100 }
    thresholds: [{ max: 20, color: error }]
  - { label: CPU, icon: chip, value: { bind: sys.cpu, decimals: 0, unit: "%" }, slider: { min: 0, max: 100 } }
