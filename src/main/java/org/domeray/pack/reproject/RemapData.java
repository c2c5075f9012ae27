package org.domeray.pack.reproject;

import org.domeray.pack.camera.LensData;

/** The start of the buffer for reprojecting. The lower eye's views follow the upper's. */
public record RemapData(LensData lens, int width, int height, int views, int viewCount, boolean warps, double gamma) {}
