# A train departure board for a 256x64 OLED.  Try it:  paneld pipe < departures.json
size: [256, 64]
theme: { base: mono, text: "#ffb000" }
rows: [12, 12, 24, 16]
columns: 1
gap: 0
widgets:
  - type: table
    each: trainServices
    limit: 1
    size: 10
    columns:
      - { value: { bind: .std, bold: true }, weight: 31 }
      - { value: { bind: .destination, bold: true }, weight: 122 }
      - &platform { value: { bind: .platform, prefix: "Plat ", placeholder: "", align: left }, weight: 35 }
      - &status { value: { bind: .etd, align: right }, weight: 52 }
  - type: row
    gap: 0
    visible: trainServices.length
    widgets:
      - { type: text, text: "Calling at:", size: 10, align: left, weight: 52 }
      - { type: text, text: "{trainServices.0.callingPoints:list}", size: 10, align: left, overflow: scroll, weight: 204 }
  - type: table
    each: trainServices
    skip: 1
    limit: 2
    size: 10
    columns: [{ value: .std, weight: 31 }, { value: .destination, weight: 122 }, *platform, *status]
  - { type: clock, seconds: true, date: none, size: 16 }
  - type: text
    rect: [0, 8, 256, 32]
    text: "Welcome to {locationName}"
    size: 16
    visible: { bind: trainServices.length, not: true }
