version: 1
render: {size: 24, samples: 16, frames: 2}
film: {exposure: 0.5, tone: filmic, gamma: 2.2}
camera: {position: {keys: {0: [0, 0, 3], 1: [1, 0, 3]}}, tilt: 80, stereo: {separation: 0.5}}
sky: {color: [0.2, 0.4, 0.6]}
objects: [{type: sphere, radius: 1.5, material: {color: [0.8, 0.5, 0.2]}}]
