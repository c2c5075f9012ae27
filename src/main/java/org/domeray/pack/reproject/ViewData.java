package org.domeray.pack.reproject;

import org.domeray.pack.camera.LensData;

/** A rectangle of an image and the lens that took it. A full panorama {@code wraps} from its right edge to its left. */
public record ViewData(LensData lens, int image, int left, int top, boolean wraps) {}
