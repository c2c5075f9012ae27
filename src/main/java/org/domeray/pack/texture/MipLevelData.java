package org.domeray.pack.texture;

/** One level of a mipmap. {@code offset} is in bytes, from the start of its page. */
public record MipLevelData(int page, int offset, int width, int height) {}
