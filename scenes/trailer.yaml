# A one-minute stereo show, cut from the other scenes. docs/shots.md says how to render it small, with its sound.
version: 1
title: Outward
render: {size: 2048, fps: 30, eyes: over-under}
audio: assets/score.ogg
shots:
  - {name: dusk, scene: night.yaml, seconds: 8}
  - {name: lift-off, scene: zoom.yaml, seconds: 14, start: 4, dissolve: 1.5}
  - {name: saturn, scene: saturn.yaml, seconds: 9, start: 24, dissolve: 1}
  - {name: zoom, scene: zoom.yaml, seconds: 13, start: 32, dissolve: 1}
  - {name: nebula, scene: nebula.yaml, seconds: 9, start: 13, dissolve: 1.5}
  - {name: molecule, scene: shell.yaml, seconds: 7, start: 4.5, dissolve: 1}
  - {name: credits, scene: nebula.yaml, seconds: 7, dissolve: 1, fade_out: 1.5, set: {film.exposure: -2}}
overlays:
  - {text: Outward, altitude: 42, height: 15, distance: 12, start: 1, seconds: 5, fade: 1}
  - {subtitles: assets/trailer.srt, height: 4.5}
  - credits:
      - Outward
      - ""
      - Rendered and cut with domeray
      - ""
      - Stars and maps as in NOTICE
      - The nebula and the molecule are invented
    start: 53
    seconds: 7
    height: 5.5
    altitude: 40
    window: 55
    outline: 1
