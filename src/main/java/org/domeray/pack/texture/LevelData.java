package org.domeray.pack.texture;

/** {@code offset} is in bytes. */
public record LevelData(int page, int offset, int width, int height) {}
