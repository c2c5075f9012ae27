# The August sky over Stonehenge, late in the dusk. In ten seconds it turns through an hour: try --frames 1-300x30.
version: 1
render: {size: 2048, samples: 16, bounces: 1}
film: {tone: filmic, exposure: 0.5}
camera: {position: [0, 1.6, -1], look_at: [0, 1.6, -20], tilt: 6}
stars:
  catalog: builtin
  lines: [0.015, 0.035, 0.07]
  intensity: 2.5e-4
  size: 2.2
  saturation: 1.5
  observer:
    latitude: 51.179
    longitude: -1.826
    time: {keys: {0: 2027-08-28T21:00:00Z, 10: 2027-08-28T22:00:00Z}, interpolation: linear}
sky: {map: assets/milky-way.jpg, with_stars: true, intensity: 0.22}
lights:
  # The Sun, below the horizon in the west, and a lantern.
  - {type: sun, direction: [0.95, -0.105, 0.3], irradiance: 300}
  - {type: point, position: [3, 1.2, -7], intensity: 45, color: [1, 0.55, 0.22], radius: 0.3}
objects:
  - {type: planet, position: [0, -6371 km, 0], radius: 6371 km, atmosphere: true, material: {color: [0.05, 0.09, 0.03], specular: 0}}
  - {type: model, file: assets/stones.obj, material: {color: [0.42, 0.4, 0.36], specular: 0}}
