# A thermostat and a room's lights, for a 480x320 touch screen. To try it:
#   paneld preview thermostat.yaml --set "$(cat thermostat.json)"
theme: { accent: "#ffa938" }
header:
  - { type: clock }
  - { type: text, text: Living room }
  - { icon: thermometer, value: { bind: outside.state, decimals: 1, unit: °C } }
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
            value: { bind: climate.attributes.temperature, decimals: 1, unit: °C }
            min: &min climate.attributes.min_temp
            max: &max climate.attributes.max_temp
            marks: [climate.attributes.current_temperature]
            rect: [0, 3%, 100%, 88%]
          - { type: text, text: "Now {climate.attributes.current_temperature:1}°", rect: [25%, 60%, 50%, 8%], align: center, color: muted }
          - { type: button, id: cooler, icon: minus, rect: [4%, 78%, 30%, 18%], radius: 9, tap: { add: { climate.attributes.temperature: -0.5 }, min: *min } }
          - { type: button, id: warmer, icon: plus, rect: [66%, 78%, 30%, 18%], radius: 9, tap: { add: { climate.attributes.temperature: 0.5 }, max: *max } }
      - type: column
        widgets:
          - { type: switch, label: Ceiling, icon: ceiling-light, value: light.ceiling.state }
          - { type: switch, label: Wall, icon: wall-sconce-flat, value: light.wall.state }
          - { type: switch, label: Porch, icon: coach-lamp, value: light.porch.state }
          - type: slider
            label: Dimmer
            icon: brightness-6
            value: { bind: light.ceiling.attributes.brightness, scale: 0.39216, decimals: 0, unit: "%" }
            weight: 1.5
  - name: heating
    widgets:
      - { type: tile, label: Heating, icon: radiator, value: climate.attributes.hvac_action }
