# A flight along a planet's ring of 150,000 tumbling boulders. Try --frames 1-600x60, and domeray info for the savings.
version: 1
render: {size: 2048, samples: 64, bounces: 3, shutter: 0.3}
film: {tone: filmic}
camera:
  position: {orbit: {radius: 1500, period: 500, elevation: -0.75}}
  look_at: {orbit: {radius: 900, angle: 32, period: 500, elevation: 3}}
  tilt: 65
  stereo: {separation: 0.5, convergence: 60}
detail: true
attention: safe-area
stars: {catalog: builtin, intensity: 1e-4, size: 2}
lights:
  - {type: sun, direction: [-0.6, -0.3, 0.75], irradiance: 4, color: [1, 0.96, 0.9]}
objects:
  - {type: planet, radius: 800, flattening: 0.08, map: assets/bands.png}
  - type: scatter
    count: 150000
    ring: {inner: 1250, outer: 1800, thickness: 22}
    size: [1, 7]
    period: 900
    tumble: 40
    objects:
      - &rock {type: model, file: assets/rock.obj, smooth: true, material: {color: [0.62, 0.56, 0.48], specular: 0}}
      - {<<: *rock, scale: [0.8, 1, 1.4], material: {color: [0.55, 0.62, 0.7], specular: 0}}
