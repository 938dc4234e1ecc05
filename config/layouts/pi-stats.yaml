# Eight facts on a 128x64 OLED, with icons for labels.  Try it:  paneld pipe < pi-stats.json
theme: mono
columns: [4, 5]
widgets:
  - { icon: ip-network-outline, value: { bind: ip, bold: false }, span: 2 }
  - { icon: speedometer, value: { bind: cpu, decimals: 0, unit: "%", bold: false } }
  - { icon: thermometer, value: { bind: temp, decimals: 1, unit: °C, bold: false }, align: right }
  - { icon: memory, value: { bind: mem.percent, decimals: 0, unit: "%", bold: false } }
  - type: text
    text: "{used}/{total}G"
    values:
      used: { bind: mem.used, scale: 9.313e-10, decimals: 1 }
      total: { bind: mem.total, scale: 9.313e-10, decimals: 0 }
    align: right
  - { icon: database-outline, value: { bind: disk.percent, decimals: 0, unit: "%", bold: false } }
  - { icon: clock-outline, value: { bind: uptime, format: duration, bold: false }, align: right }
