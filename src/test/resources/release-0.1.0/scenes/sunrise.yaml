# Sunrise from 2,000 km, in stereo: a 2 m craft, an Earth-sized planet and a Sun 1 au away. Try --frames 1-600x60.
# The planet is invented. docs/sky.md says how to put in the Earth's maps.
version: 1
render: {size: 2048, samples: 32, bounces: 2, frames: 400, clamp: 2}
film: {tone: filmic}
camera:
  position: [0, 0, 0]
  look_at: [0, -1.1, -1]
  tilt: 78
  stereo: {separation: 0.065, convergence: 6}
stars: {catalog: builtin, intensity: 1e-4, size: 2, rotate: [40, 100, 0]}
lights:
  - type: point
    position: {orbit: {radius: 1 au, angle: 158, elevation: {keys: {0: -42, 20: -10}, interpolation: linear}}}
    radius: 696000 km
    intensity: 2.6e23
    visible: true
objects:
  - type: planet
    position: [0, -8371 km, 0]
    radius: 6371 km
    rotate: [-60, 0, 0]
    spin: 95
    day: 2000
    map: assets/planet.jpg
    night_map: assets/planet-night.jpg
    night: 0.6
    atmosphere: {height: 36 km}
  - type: group
    position: [-1.9, -0.2, -2.4]
    rotate: {keys: {0: [25, 35, 20], 20: [45, 75, 20]}, interpolation: linear}
    lights: [{type: point, position: [0, -1, 2.2], intensity: 8, color: [0.7, 0.8, 1]}]
    objects:
      - {type: model, file: assets/craft.obj, material: {color: [0.95, 0.7, 0.3], metallic: 0.7, roughness: 0.4}}
      - &wing {type: model, file: assets/floor.obj, position: [1.7, 0, 0], rotate: [90, 0, 0], scale: [1, 1, 0.45],
               material: {color: [0.2, 0.35, 1], color_map: {file: assets/checks.png, scale: [6, 3]}, roughness: 0.3}}
      - {<<: *wing, position: [-1.7, 0, 0]}
