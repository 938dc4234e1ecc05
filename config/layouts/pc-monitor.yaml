# A PC monitor for 480x320, fed by the JSON of Glances. Try it: paneld pipe < pc-monitor.json
version: 1
background: "linear-gradient(160deg, #0b2a60, #070b22 50%, #35104f)"
theme: { muted: "#9db0de", accent: "#22d7ff" }
styles:
  open: { background: transparent }
  gpu: { accent: "#ff4fd8" }
columns: 3
gap: 0
padding: 4
widgets:
  - type: column
    style: open
    widgets:
      - type: column
        gap: 0
        widgets:
          - { icon: arrow-down-bold, value: { bind: network.0.bytes_recv_rate_per_sec, format: bytes, unit: /s } }
          - { icon: arrow-up-bold, value: { bind: network.0.bytes_sent_rate_per_sec, format: bytes, unit: /s } }
      - { type: gauge, weight: 1.6, padding: 12, label: CPU temp, value: { bind: sensors.0.value, unit: °, ease: 500ms }, sweep: 300 }
      - label: "RAM ({mem.total:bytes})"
        value: { bind: mem.used, format: bytes, ease: 500ms }
        slider: { max: mem.total }
  - type: column
    style: open
    gap: 0
    widgets:
      - { type: clock }
      - type: gauge
        weight: 2.7
        padding: 8
        label: CPU
        value: { bind: cpu.total, decimals: 0, unit: "%", ease: 500ms }
        sweep: 300
        ticks: 5
      - { value: { bind: quicklook.cpu_hz_current, format: si, unit: Hz }, weight: 0.8 }
  - type: column
    style: open
    widgets:
      - label: "Disk ({fs.0.size:bytes})"
        value: { bind: fs.0.used, format: bytes }
        slider: { max: fs.0.size }
      - type: row
        weight: 1.6
        gap: 0
        style: gpu
        widgets:
          - { type: gauge, padding: 5, label: GPU, value: { bind: gpu.0.proc, decimals: 0, unit: "%", ease: 500ms }, sweep: 300 }
          - { type: gauge, padding: 5, label: Temp, value: { bind: gpu.0.temperature, unit: °, ease: 500ms }, sweep: 300 }
      - { label: GPU memory, style: gpu, value: { bind: gpu.0.mem, unit: "%", ease: 500ms }, slider: {} }
