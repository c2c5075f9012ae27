version: 1
render: {size: 64, samples: 16, bounces: 2, shutter: 0.5}
camera: {position: [0, 0, 3], tilt: 60}
stars: {limit: 3, parsec: 0.05, intensity: 0.01}
lights: [{type: sun, direction: [1, 2, 1]}, {type: point, position: [0, 0.5, 1]}]
objects:
  - {type: volume, nebula: {resolution: 24}, scale: 2, color: 0.5, rotate: {keys: {-1: [0, 0, 0], 1: [0, 200, 0]}}}
  - {type: volume, cloud: {resolution: 16}, position: [1, 1, 1], density: 4, anisotropy: 0.5, transfer: {stretch: log, colormap: magma}}
  - {type: volume, fog: sphere, position: [-1, 1, 2], scale: 1.5, density: [0.1, 0.2, 0.4], emission: 0.02}
  - {type: sphere, position: [-1, 0, 1], radius: 0.5}
