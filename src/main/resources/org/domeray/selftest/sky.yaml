version: 1
render: {size: 64, samples: 16, samples_by_solid_angle: true}
film: {guides: true}
camera:
  position: [0, 2, 0]
  projection: stereographic
  tilt: 60
  offset: [0.1, 0, 0]
  stereo: {convergence: 2, separation_map: noise.png, turn_map: noise.png, tilt_map: noise.png}
stars: {limit: 2, intensity: 0.01}
detail: true
attention: safe-area
lights: [{type: sun, direction: [0, 0.1, -1]}, {type: ambient, distance: 2, intensity: 0.1}]
objects:
  - {type: planet, position: [0, -6000 km, 0], radius: 6000 km, night: 1, atmosphere: true}
  - {type: scatter, count: 9, position: [0, 6, -3], box: 6, period: 5, objects: [{type: model, file: wave.obj, material: {one_sided: true}}]}
  - {type: sphere, position: [0, 3, -2], material: {metallic: 1, roughness: 0}}
