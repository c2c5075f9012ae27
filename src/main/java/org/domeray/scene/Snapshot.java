package org.domeray.scene;

/** Everything that decides the pixels of one frame, but for the choice of eyes. */
public record Snapshot(int frame, Size size, Sampling sampling, Film film, Camera camera, Sky sky, Contents contents) {}
