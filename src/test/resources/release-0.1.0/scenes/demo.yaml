# An orrery in an open hall at dusk, under a ringed planet. The orrery turns: try --frames 1-300x30.
version: 1
render: {size: 1024, samples: 32, bounces: 4, clamp: 1.5}
film: {tone: filmic, exposure: 0.5}
camera:
  position: [0, 1.6, 2]
  look_at: [0, 1.6, -8]
  tilt: 20
  stereo: {separation: 0.065, convergence: 8}
sky: {map: assets/dusk.png}
lights:
  - {type: sun, direction: [1, 0.3, 0.45], irradiance: 1.1, color: [1, 0.85, 0.7]}
materials:
  stone: {color: [0.62, 0.55, 0.47], specular: 0}
  floor: {color: [0.25, 0.25, 0.3], color_map: {file: assets/checks.png, scale: 400, rotate: 45}, roughness: 0.12}
  brass: {color: [0.93, 0.68, 0.3], metallic: 1, roughness: 0.35}
  flame: {color: 0, specular: 0, emission: [44, 23, 8]}
  giant: {color_map: assets/bands.png, specular: 0}
  ice: {color: [1, 0.9, 0.75], alpha_map: assets/rings.png, specular: 0, emission: [0.1, 0.085, 0.065]}
  stars: {color: 1, unlit: true}
objects:
  - {type: model, file: assets/floor.obj, scale: 400, material: floor}
  - &bay {type: model, file: assets/bay.obj, smooth: true, material: stone}
  - {<<: *bay, rotate: [0, 30, 0]}
  - {<<: *bay, rotate: [0, 60, 0]}
  - {<<: *bay, rotate: [0, 90, 0]}
  - {<<: *bay, rotate: [0, 120, 0]}
  - {<<: *bay, rotate: [0, 150, 0]}
  - {<<: *bay, rotate: [0, 180, 0]}
  - {<<: *bay, rotate: [0, 210, 0]}
  - {<<: *bay, rotate: [0, 240, 0]}
  - {<<: *bay, rotate: [0, 270, 0]}
  - {<<: *bay, rotate: [0, 300, 0]}
  - {<<: *bay, rotate: [0, 330, 0]}

  # The orrery
  - {type: sphere, position: &centre [0, 3.9, -2.6], radius: 0.4, material: flame}
  - &hoop {type: model, file: assets/hoop.obj, smooth: true, position: *centre, material: brass, scale: 1.05,
           rotate: {keys: {0: [65, 25, 0], 10: [65, 385, 0]}, interpolation: linear}}
  - {<<: *hoop, scale: 1.55, rotate: {keys: {0: [20, 0, 32], 10: [380, 0, 32]}, interpolation: linear}}
  - {<<: *hoop, scale: 2.05, rotate: [-72, 0, 0]}
  - {<<: *hoop, scale: 2.5, rotate: [0, 0, -16]}
  - {type: sphere, position: [2.05, 3.9, -2.6], radius: 0.24, material: {color: [0.7, 0.12, 0.05], roughness: 0.4}}
  - {type: sphere, position: [-1.55, 4.35, -0.7], radius: 0.36, material: {color: [0.04, 0.25, 0.7], roughness: 0.25}}
  - {type: sphere, position: [1.2, 3.56, -0.45], radius: 0.2, material: {color: 0.9, metallic: 1, roughness: 0.1}}
  - {type: sphere, position: [-1.31, 3.08, -2.6], radius: 0.18, material: {color: [0.1, 0.5, 0.3], roughness: 0.3}}

  # The sky
  - {type: sphere, position: &giant [-200, 800, 20], rotate: &lean [-58, 0, 22], radius: 190, material: giant}
  - {type: model, file: assets/rings.obj, position: *giant, rotate: *lean, scale: 190, material: ice}
  - {type: sphere, position: [330, 560, -120], radius: 26, material: stone}
  - {type: points, file: assets/stars.csv, material: stars}
