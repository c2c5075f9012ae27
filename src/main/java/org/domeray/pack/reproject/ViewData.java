package org.domeray.pack.reproject;

import org.domeray.pack.camera.LensData;

public record ViewData(LensData lens, int image, int left, int top, boolean wraps) {}
