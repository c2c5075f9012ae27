package org.domeray.pack.texture;

/** {@code offset} is in bytes. */
public record MipLevelData(int page, int offset, int width, int height) {}
