# yaml-language-server: $schema=scene.schema.json
# +Y is up and -Z is ahead. Units are metres, degrees and seconds, and colours are linear RGB.
version: 1

render:
  size: 1024            # pixels across; dome masters are mostly 4096
  samples: 32           # more gives less noise
  frames: 1             # 1-300 is ten seconds
film: {tone: filmic}

camera:                 # the audience
  position: [0, 1.6, 0]
  look_at: [0, 1.6, -10]
  tilt: 20              # of the dome, toward the front
  # stereo: {separation: 0.065, convergence: 8}

stars: {catalog: builtin, intensity: 3e-4, lines: true}

lights:
  - {type: sun, direction: [1, 0.6, 0.8], irradiance: 3}    # the direction is toward it

materials:
  moon: {color: 0.5, specular: 0}

objects:
  - type: planet
    position: [0, 9, -10]
    rotate: [65, 0, 0]
    radius: 3
    tilt: 20
    material: {color: [0.8, 0.5, 0.25], specular: 0}
    rings: {inner: 1.4, outer: 2.1}
  - type: sphere
    radius: 0.5
    material: moon
    # Any position can orbit, and most numbers can have keys, like {keys: {0: 1, 10: 2}}.
    position: {orbit: {around: [0, 9, -10], radius: 7.5, period: 10, angle: 30}}
  # - {type: model, file: ship.glb, position: [2, 3, -4]}
