version: 1
render: {size: 64, samples: 16, bounces: 1}
film: {exposure: auto}
camera: {position: [0, 2, 0], tilt: 60, near_clip: 1.5}
stars:
  limit: 2
  intensity: 0.01
  milky_way: 1
  grids: {ecliptic: {width: 2}}
  observer: {latitude: 25.69, longitude: 32.64, time: 2027-08-02T09:58:00Z}
solar_system: {labels: {height: 10}}
objects:
  - {type: planet, position: [0, 5, -2], rotate: [30, 0, 0], rings: {inner: 1.5, outer: 3, opacity: 0.5}}
  - {type: sphere, position: [2, 3, -3], opacity: 0.5, label: Veil}
  - {type: line, points: [[-9, 5, -3], [9, 5, -3]], width: 3}
