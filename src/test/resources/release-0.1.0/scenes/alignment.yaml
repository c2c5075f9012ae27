# A 10-degree grid with FRONT, RIGHT, BACK and LEFT. On a correct master every word reads from left to right,
# FRONT is at the bottom and RIGHT is on the right. The numbers are altitudes.
version: 1
render: {size: 2048, samples: 32, bounces: 0}
camera:
  position: [0, 0, 0]
  look_at: [0, 0, -1]
objects:
  - {type: model, file: assets/alignment.obj}
