package org.domeray.pack;

/** {@code offset} is in bytes. */
record LevelData(int page, int offset, int width, int height) {}
