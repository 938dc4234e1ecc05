# yaml-language-server: $schema=paneld.schema.json
# paneld's configuration. Every setting is optional; docs/configuration.md describes them all.
# A change takes effect at the next start: sudo systemctl restart paneld

# auto, /dev/fb1, fb:NAME, spi:BOARD or i2c:BOARD ("paneld boards" lists them).
display: auto

# Clockwise: 0, 90, 180 or 270.
# rotate: 0

# Reloaded whenever it is saved. Paths start from this file's folder.
# Unless set, it is layout.yaml beside this file if there is one, and otherwise a system monitor.
# layout: layout.yaml

# More folders that layouts may take fonts and images from, besides the layout's own.
# assets: [/usr/share/fonts]

# The most frames a second. Nothing is drawn while nothing changes.
# frameRate: 60

# 0 to 100.
# brightness: 100

# Applied to the whole screen, in order.
# filters: [grayscale, { type: contrast, amount: 120 }]

# debug, info, warn, error or silent.
# logLevel: info
