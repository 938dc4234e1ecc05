# A thermostat and a room's lights, for a 480x320 touch screen. To try it:
#   paneld preview thermostat.yaml --set "$(cat thermostat.json)"
theme: { accent: "#ffa938" }
header:
  - { type: clock, date: none, size: 56%, padding: 12% }
  - { type: text, text: Living room, size: 56%, bold: true, overflow: shrink }
  - { type: text, text: "Outside {outside.state:1}°", size: 50%, padding: 12%, color: muted, overflow: shrink }
footer:
  - { type: button, icon: chevron-left, tap: previous }
  - { type: button, icon: home, tap: { page: room } }
  - { type: button, icon: chevron-right, tap: next }
pages:
  - name: room
    columns: 2
    widgets:
      - type: layer
        background: card
        widgets:
          - type: gauge
            rect: [4%, 3%, 92%, 75%]
            value: { bind: climate.attributes.temperature, decimals: 1, unit: ° }
            label: { text: "Now {climate.attributes.current_temperature:1}°", color: muted }
            min: &min climate.attributes.min_temp
            max: &max climate.attributes.max_temp
            marks: [climate.attributes.current_temperature]
            sweep: 240
            thickness: 19%
          - type: row
            rect: [4%, 78%, 92%, 18.5%]
            widgets:
              - { type: button, icon: minus, tap: { add: { climate.attributes.temperature: -0.5 }, min: *min } }
              - { type: button, icon: plus, tap: { add: { climate.attributes.temperature: 0.5 }, max: *max } }
      - type: column
        widgets:
          - { type: switch, label: Ceiling, icon: ceiling-light, value: light.ceiling.state }
          - { type: switch, label: Wall, icon: wall-sconce-flat, value: light.wall.state }
          - { type: switch, label: Porch, icon: coach-lamp, value: light.porch.state }
          - type: slider
            weight: 1.5
            label: Dimmer
            icon: brightness-6
            value: { bind: light.ceiling.attributes.brightness, scale: 0.392, decimals: 0, unit: "%" }
  - name: climate
    columns: 2
    widgets:
      - { type: tile, label: Mode, icon: thermostat, value: climate.state }
      - { type: tile, label: Boiler, icon: fire, value: climate.attributes.hvac_action }
      - type: chart
        span: 2
        label: Room
        value: { bind: climate.attributes.current_temperature, decimals: 1, unit: °C }
        window: 6h
