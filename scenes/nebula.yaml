# A flight into an emission nebula among the real stars, in stereo. One metre stands for a parsec. Try --frames 1-900x60.
version: 1
render: {size: 2048, samples: 4, bounces: 0, frames: 560}
film: {tone: filmic, glare: 0.015, exposure: {keys: {14: 0, 25: -1.3}}}
camera:
  position: {keys: {0: [5, -3, 0], 12: [1.5, -1.2, -26], 22: [-0.4, 0.2, -34.5], 30: [-0.8, 0.6, -38.2]}, ends: rest}
  look_at: [0, 0, -42]
  up: {keys: {0: [0, 1, 0], 30: [0.45, 1, 0]}}
  tilt: 55
  stereo: {separation: 0.04, convergence: 4}
stars: {parsec: 1, size: 1.8, intensity: 3e-4, milky_way: 0.3, reference_size: 2048}
lights:
  - {type: point, position: [0.1, 0.2, -40], intensity: 0.012, color: [0.7, 0.82, 1], radius: 1e-4, visible: true}
  - {type: point, position: [-0.5, -0.1, -40.4], intensity: 0.005, color: [0.7, 0.82, 1], radius: 1e-4, visible: true}
  - {type: point, position: [0.5, -0.45, -39.8], intensity: 0.003, color: [0.8, 0.88, 1], radius: 1e-4, visible: true}
  - {type: point, position: [0.3, 0.7, -40.6], intensity: 0.002, color: [1, 0.9, 0.8], radius: 1e-4, visible: true}
objects:
  - {type: volume, name: nebula, nebula: {seed: 1, resolution: 320}, position: [0, 0, -40], size: 20}
