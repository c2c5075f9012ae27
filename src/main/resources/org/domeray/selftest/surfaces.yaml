version: 1
render: {size: 64, samples: 40, shutter: 1, filter: gaussian, noise_target: 0.01, clamp: 5, visibility_cache: true, denoise: {frames: 1}}
film: {alpha: true, layers: [albedo, normal, depth, variance, motion, object_id, material_id, noisy]}
camera:
  position: {orbit: {radius: 0.01, period: 1}}
  tilt: 90
  near_clip: 0.7
  stereo: {separation: 0.1, convergence: 2, pole_fade: [10, 80]}
  depth_of_field: {aperture_radius: 0.01, focus_distance: 2}
sky: {map: noise.exr}
lights:
  - {type: sun, direction: [1, 1, 1], visible: true, angular_diameter: 10}
  - {type: point, position: [0, 1, -1], radius: 0.2}
  - {type: spot, position: {orbit: {around: [1, 0, 0], radius: 0.1, period: 1}}, direction: [-1, 0, -2]}
objects:
  - type: model
    file: wave.obj
    smooth: true
    position: [0, 0, -2]
    scale: 3
    material: {color_map: noise.png, normal_map: noise.png, alpha_mode: blend, clearcoat: 1, roughness_map: deep.png}
  - {type: model, file: wave.obj, position: [0, -1, -1], rotate: {keys: {-1: [-90, 0, 0], 1: [-70, 0, 0]}}, material: {emission_map: half.exr}}
  - {type: model, file: flag.gltf, position: [-0.5, -0.7, -0.8], scale: 0.3, animation: {start: -0.5}}
  - {type: sphere, position: [0.6, 0, -1], radius: 0.5, material: {transmission: 1, roughness: 0.3, attenuation_color: [1, 0.5, 0.2]}}
  - {type: sphere, position: [0, 0.8, -0.7], radius: 0.3, material: {unlit: true, color_map: noise.png}}
  - {type: points, file: balls.csv, radius: 0.15, material: {metallic: 1, roughness: 0, emission: 0.1}}
