# Boat instruments for 800x480, from Signal K: radians, m/s and kelvin. Try it: paneld pipe < boat.json
version: 1
size: [800, 480]
background: black
theme: { card: "#10141a", muted: "#c3cad6" }
gap: 4
columns: [23, 48, 29]
widgets:
  - type: column
    gap: 4
    widgets:
      - { label: Depth, color: "#ffe14d", value: { bind: environment.depth.belowTransducer.value, decimals: 1, unit: m } }
      - { label: Through water, color: "#4dffa6", value: { bind: navigation.speedThroughWater.value, scale: 1.9438, decimals: 1, unit: kn } }
      - { label: Engine room, color: "#ff9f4d", value: { bind: environment.inside.engineRoom.temperature.value, offset: -273.15, decimals: 0, unit: °C } }
  - type: layer
    background: card
    radius: 12
    widgets:
      - type: gauge # The compass card turns, so that the heading is up.
        rect: [3%, 0, 94%, 100%]
        value: { bind: navigation.headingTrue.value, scale: 57.2958, decimals: 0, unit: °, ease: 1s, at: [52%, 4], size: 40, align: center }
        rotate: { bind: navigation.headingTrue.value, scale: -57.2958, ease: 1s }
        max: 360
        wrap: true
        thickness: 2%
        ticks: 10
        numerals: [N, 30, 60, E, 120, 150, S, 210, 240, W, 300, 330]
      - type: gauge # The wind, from the bow: a needle for the apparent, and a mark for the true.
        rect: [23%, 0, 54%, 100%]
        value: { bind: environment.wind.angleApparent.value, scale: 57.2958, decimals: 0, unit: °, ease: 1s }
        max: 360
        wrap: true
        needle: true
        thickness: 12%
        marks: [{ bind: environment.wind.angleTrueWater.value, scale: 57.2958, ease: 1s, color: "#ffe14d" }]
        thresholds: [{ min: -60, max: -20, color: error }, { min: -20, max: 20 }, { min: 20, max: 60, color: success }]
      - { rect: [0, 0, 34%, 17%], label: Apparent, align: left, value: { bind: environment.wind.speedApparent.value, scale: 1.9438, decimals: 1, unit: kn } }
      - { rect: [66%, 0, 34%, 17%], label: "True", align: right, color: "#ffe14d", value: { bind: environment.wind.speedTrue.value, scale: 1.9438, decimals: 1, unit: kn } }
      - type: row
        rect: [3%, 86%, 94%, 12%]
        widgets:
          - { type: bar, padding: 0, label: Battery, accent: success, value: { bind: electrical.batteries.house.voltage.value, unit: V }, min: 11, max: 15 }
  - type: column
    gap: 4
    widgets:
      - type: gauge
        weight: 1.3
        label: Over ground
        value: { bind: navigation.speedOverGround.value, scale: 1.9438, decimals: 1, unit: kn, ease: 1s }
        max: 12
        needle: true
        ticks: true
        numerals: true
      - { type: chart, label: Wind, accent: "#d68cff", value: { bind: environment.wind.speedApparent.value, scale: 1.9438, decimals: 1, unit: kn }, window: 1m, min: 0 }
