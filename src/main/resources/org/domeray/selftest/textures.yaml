version: 1
render: {size: 64, samples: 16}
film: {layers: [variance, samples]}
camera: {position: [0, 0, 0], tilt: 90, fov: 100}
sky: {color: 1}
lights:
  - {type: disc, position: [0, 0.6, -0.6], look_at: [0, 0, -1.5], size: [0.4, 0.2], spread: 120, visible: true}
  - {type: spot, position: [0.5, -0.4, -0.7], look_at: [0, 0, -1.5], radius: 0.1, solid: false, falloff: smoothstep}
objects:
  - type: model
    file: wave.obj
    position: [0, 0, -1.5]
    material: &mapped
      color_map: noise.png
      emission_map: half.exr
      specular_color_map: deep.png
      alpha_map: noise.png
      metallic_map: {file: noise.png, channel: green}
      roughness_map: {file: deep.png, wrap: mirror, scale: 2}
      specular_map: {file: noise.exr, filter: nearest}
      transmission_map: noise.png
      clearcoat_map: noise.png
      clearcoat_roughness_map: noise.png
      sheen_color_map: noise.png
      sheen_roughness_map: deep.png
      normal_map: noise.png
      clearcoat_normal_map: deep.png
  - {type: sphere, position: [0.3, 0.3, -1], radius: 0.3, material: *mapped}
  - {type: sphere, position: [-0.3, 0.2, -1], radius: 0.3, material: {transmission: 1, thin: true, roughness_map: noise.png, roughness: 0.3, color: [1, 0.6, 0.3]}}
