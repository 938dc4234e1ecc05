# A music player over its cover. Send now-playing.json.
# For a cover that is no file here, put `value: cover` in place of `src` and use "paneld picture cover FILE".
version: 1
size: [240, 240]
background: "#1b1f33"
theme: { text: white, accent: "#ffffffd0" }
widgets:
  - type: image
    src: "{albumart}"
    fit: cover
    rect: [0, 0, 240, 240]
    filters: [{ type: brightness, amount: 70 }]
  - { type: rect, rect: [0, 150, 240, 90], background: "linear-gradient(transparent, #000000b0)" }
  - { type: text, text: "{artist}", rect: [8, 10, 224, 32], size: 25, bold: true, align: center, overflow: shrink, shadow: true }
  - { type: text, text: "{album}", rect: [8, 42, 224, 26], size: 18, align: center, overflow: shrink, shadow: true }
  - { type: text, text: "{title}", rect: [8, 88, 224, 78], bold: true, align: center, overflow: wrap, shadow: true }
  - { type: icon, icon: volume-high, color: white, rect: [6, 177, 20, 20] }
  - { type: bar, value: volume, rect: [32, 185, 200, 5] }
  - type: text
    text: "{elapsed}"
    values:
      elapsed: { bind: seek, scale: 0.001, format: timer }
    rect: [8, 199, 80, 20]
    size: 15
    align: left
  - type: icon
    icon: music
    color: white
    rect: [108, 196, 24, 24]
    value:
      bind: status
      map:
        play: { icon: play }
        pause: { icon: pause }
        stop: { icon: stop }
  - { type: text, text: "{duration:timer}", rect: [152, 199, 80, 20], size: 15, align: right }
  - { type: bar, value: { bind: seek, scale: 0.001 }, max: duration, rect: [8, 222, 224, 12] }
