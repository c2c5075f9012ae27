# The materials side by side. From the bottom row up: plastic, metal, glass, and textures.
version: 1
render: {size: 1024, samples: 128, bounces: 12, clamp: 10}
film: {tone: filmic}
camera: {position: [0, 1.2, 0], look_at: [0, 1.2, -5], tilt: 65, fov: 130}
sky: {map: assets/dusk.png, intensity: 3}
lights:
  - {type: sun, direction: [-0.6, 1, 0.9], irradiance: 3, angular_diameter: 12}
  - {type: spot, position: [3, 5, 0], look_at: [0, 0, -4], intensity: 40, inner_angle: 15, outer_angle: 22}
objects:
  - {type: model, file: assets/floor.obj, scale: 200, material: {color_map: {file: assets/checks.png, scale: 200}}}

  # Plastic from smooth to rough, then pure Lambert
  - {type: sphere, position: [-2.8, 0.62, -3.88], radius: 0.6, material: {color: [0.8, 0.1, 0.06], roughness: 0}}
  - {type: sphere, position: [-1.4, 0.62, -4.42], radius: 0.6, material: {color: [0.8, 0.1, 0.06], roughness: 0.2}}
  - {type: sphere, position: [0.0, 0.62, -4.6], radius: 0.6, material: {color: [0.8, 0.1, 0.06], roughness: 0.4}}
  - {type: sphere, position: [1.4, 0.62, -4.42], radius: 0.6, material: {color: [0.8, 0.1, 0.06], roughness: 0.7}}
  - {type: sphere, position: [2.8, 0.62, -3.88], radius: 0.6, material: {color: [0.8, 0.1, 0.06], specular: 0}}

  # Gold from smooth to rough
  - {type: sphere, position: [-2.8, 2.0, -3.48], radius: 0.6, material: {color: [1, 0.77, 0.34], metallic: 1, roughness: 0}}
  - type: sphere
    position: [-1.4, 2.0, -4.02]
    radius: 0.6
    material: {color: [1, 0.77, 0.34], metallic: 1, roughness: 0.2}
  - type: sphere
    position: [0.0, 2.0, -4.2]
    radius: 0.6
    material: {color: [1, 0.77, 0.34], metallic: 1, roughness: 0.4}
  - type: sphere
    position: [1.4, 2.0, -4.02]
    radius: 0.6
    material: {color: [1, 0.77, 0.34], metallic: 1, roughness: 0.7}
  - {type: sphere, position: [2.8, 2.0, -3.48], radius: 0.6, material: {color: [1, 0.77, 0.34], metallic: 1, roughness: 1}}

  # Clear, frosted and tinted glass, lacquered metal, and a lamp
  - {type: sphere, position: [-2.8, 3.3, -2.68], radius: 0.6, material: {transmission: 1, roughness: 0}}
  - {type: sphere, position: [-1.4, 3.3, -3.22], radius: 0.6, material: {transmission: 1, roughness: 0.25}}
  - type: sphere
    position: [0.0, 3.3, -3.4]
    radius: 0.6
    material: {color: [0.2, 0.8, 0.5], transmission: 1, roughness: 0, ior: 1.33}
  - type: sphere
    position: [1.4, 3.3, -3.22]
    radius: 0.6
    material: {color: [0.02, 0.08, 0.5], metallic: 1, roughness: 0.5, clearcoat: 1}
  - {type: sphere, position: [2.8, 3.3, -2.68], radius: 0.6, material: {color: 0, specular: 0, emission: [6, 2.5, 0.6]}}

  # Maps for colour, normals, a mask, then blended alpha and a roughness map
  - {type: sphere, position: [-2.8, 4.4, -1.38], radius: 0.6, material: {color_map: assets/bands.png}}
  - type: sphere
    position: [-1.4, 4.4, -1.92]
    radius: 0.6
    material: {color: 0.9, metallic: 1, roughness: 0.15, normal_map: {file: assets/dimples.png, scale: [20, 10]}}
  - type: sphere
    position: [0.0, 4.4, -2.1]
    radius: 0.6
    material: {color: [0.9, 0.5, 0.1], alpha_map: {file: assets/checks.png, scale: [8, 4]}, alpha_cutoff: 0.6}
  - {type: sphere, position: [1.4, 4.4, -1.92], radius: 0.6, material: {color: [0.5, 0.1, 0.8], alpha: 0.4}}
  - type: sphere
    position: [2.8, 4.4, -1.38]
    radius: 0.6
    material: {color: 0.8, metallic: 1, roughness_map: {file: assets/checks.png, scale: [6, 3]}, roughness: 0.7}
