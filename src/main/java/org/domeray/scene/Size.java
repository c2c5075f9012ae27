package org.domeray.scene;

/** The pixels of one eye's picture. */
public record Size(int width, int height) {}
