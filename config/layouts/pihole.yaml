# Pi-hole's figures on a 480x320 screen.  Try it:  paneld pipe < pihole.json
columns: 4
rows: [5.2, 8, 6]
styles:
  health: { thresholds: [{ max: 75, color: success }, { min: 75, color: warning }, { min: 90, color: error }] }
header:
  - { type: text, text: "{node_name}", bold: true }
  - { type: text, text: "{iface.v4.addr}", color: muted, size: 55% }
  - value:
      bind: blocking
      size: 55%
      map:
        enabled: { text: Blocking, icon: shield-check, color: success }
        disabled: { text: Paused, icon: shield-off, color: error }
widgets:
  - { label: Queries, icon: earth, value: { bind: queries.total, grouping: true }, background: "#12704a", accent: white }
  - { label: Blocked, icon: hand-back-left, value: { bind: queries.blocked, grouping: true }, background: "#14608f", accent: white }
  - { label: Share, icon: chart-pie, value: { bind: queries.percent_blocked, decimals: 1, unit: "%" }, background: "#a85d08", accent: white }
  - { label: On lists, icon: format-list-bulleted, value: { bind: gravity_size, grouping: true }, background: "#9c2b28", accent: white }
  - type: chart
    span: 4
    draw: bars
    series:
      - { bind: history, x: timestamp, y: total, color: success }
      - { bind: history, x: timestamp, y: blocked, color: error }
  - type: column
    span: 4
    background: card
    gap: 0
    padding: 7
    widgets:
      - { label: Latest blocked, value: { bind: recent_blocked, size: 14, bold: false, overflow: ellipsis }, padding: 0 }
      - { label: Top blocked, value: { bind: top_blocked, size: 14, bold: false, overflow: ellipsis }, padding: 0 }
      - { label: Top client, value: { bind: top_client, size: 14, bold: false, overflow: ellipsis }, padding: 0 }
footer:
  - { icon: chip, align: left, value: { bind: "%cpu", decimals: 0, unit: "%" }, style: health }
  - { icon: memory, align: left, value: { bind: "%mem", decimals: 0, unit: "%" }, style: health }
  - { icon: thermometer, align: left, value: { bind: sensors.cpu_temp, decimals: 0, unit: °C }, style: health }
  - { icon: clock-outline, align: left, value: { bind: system.uptime, format: duration } }
