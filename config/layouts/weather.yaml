# An OpenWeather answer on 800x480 e-paper.  Try it:  paneld pipe < weather.json
size: [800, 480]
theme: { base: light, background: white, card: white }
widgets:
  - type: icon
    rect: [8, 4, 190, 190]
    value:
      bind: current.weather.0.icon
      map: &sky
        { 01d: { icon: weather-sunny, color: warning }, 01n: { icon: weather-night }, 02d: &part { icon: weather-partly-cloudy },
          02n: { icon: weather-night-partly-cloudy }, 03d: &cloud { icon: weather-cloudy }, 03n: *cloud, 04d: *cloud, 04n: *cloud,
          09d: &pour { icon: weather-pouring }, 09n: *pour, 10d: &rain { icon: weather-rainy }, 10n: *rain,
          11d: &storm { icon: weather-lightning }, 11n: *storm, 13d: &snow { icon: weather-snowy }, 13n: *snow,
          50d: &fog { icon: weather-fog }, 50n: *fog }
  - { rect: [196, 30, 200, 112], padding: 0, value: { bind: current.temp, decimals: 0, unit: °, size: 96, overflow: shrink } }
  - { type: text, rect: [196, 136, 200, 28], text: "Feels like {current.feels_like:0}°", size: 21 }
  - { type: text, rect: [400, 6, 388, 40], text: "{name}", size: 32, bold: true, align: right }
  - { type: text, rect: [400, 46, 388, 26], text: "{current.dt:weekday} {current.dt:date}", size: 20, align: right }
  - type: row
    rect: [400, 84, 392, 116]
    each: daily
    limit: 5
    widgets:
      - type: column
        gap: 0
        background: white
        widgets:
          - { type: text, text: "{.dt:weekday}", size: 19, bold: true }
          - { type: icon, value: { bind: .weather.0.icon, map: *sky }, weight: 2.4, padding: 0 }
          - { type: text, text: "{.temp.max:0}° | {.temp.min:0}°", size: 16 }
  - type: grid
    rect: [4, 216, 344, 240]
    columns: 2
    gap: 0
    background: white
    widgets:
      - { type: tile, label: Sunrise, icon: weather-sunset-up, value: { bind: current.sunrise, format: time } }
      - { type: tile, label: Sunset, icon: weather-sunset-down, value: { bind: current.sunset, format: time } }
      - { type: tile, label: Wind, icon: weather-windy, value: { bind: current.wind_speed, decimals: 0, unit: m/s } }
      - { type: tile, label: From, icon: circle-outline, value: { bind: current.wind_deg, decimals: 0, unit: ° } }
      - { type: tile, label: Humidity, icon: water-outline, value: { bind: current.humidity, decimals: 0, unit: "%" } }
      - { type: tile, label: Pressure, icon: gauge, value: { bind: current.pressure, decimals: 0, unit: hPa } }
      - { type: tile, label: UV index, icon: sun-wireless-outline, value: { bind: current.uvi, format: number } }
      - { type: tile, label: Visibility, icon: eye-outline, value: { bind: current.visibility, scale: 0.001, decimals: 0, unit: km } }
  - { type: icon, rect: [198, 294, 24, 24], icon: navigation, rotate: { bind: current.wind_deg, offset: 180 } }
  - type: chart
    rect: [356, 216, 436, 236]
    series:
      - { bind: hourly, x: dt, y: temp, unit: °, color: error }
      - { bind: hourly, x: dt, y: pop, scale: 100, unit: "%", min: 0, max: 100, axis: right, draw: bars, color: accent }
  - { type: text, rect: [400, 456, 388, 20], text: "Updated {current.dt:time}", size: 14, align: right }
