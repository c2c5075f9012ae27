# A stereo flight through a pore into a virus-like shell. One unit is an angstrom. Try --frames 1-480x40.
# The shell is invented. docs/molecules.md says how to put in an entry of the PDB.
version: 1
render: {size: 2048, samples: 32, bounces: 3, frames: 315}
film: {tone: filmic, exposure: 0.3}
camera:
  position: {keys: {0: [0, 60, 330], 7: [0, 0, 125], 10: [0, 0, 75], 16: [10, 30, -25]}}
  look_at: {keys: {0: [0, 0, 0], 10: [0, 0, -100], 16: [0, -20, -140]}}
  tilt: 65
  stereo: {separation: 0.6, convergence: 60}
sky: {color: [0.005, 0.008, 0.02]}
lights:
  - {type: ambient, distance: 30, intensity: 0.22, color: [0.8, 0.9, 1]}
  - {type: point, position: [-40, 35, -45], radius: 8, intensity: 5000, color: [1, 0.85, 0.65]}
objects:
  - {type: molecule, file: assets/shell.pdb, assembly: 1, color: chain, radius_scale: 1.15, material: {color: 1, roughness: 0.35}}
