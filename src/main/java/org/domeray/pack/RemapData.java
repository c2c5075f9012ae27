package org.domeray.pack;

/** The start of the buffer for reprojecting. The lower eye's views follow the upper's. */
record RemapData(LensData lens, int width, int height, int views, int viewCount, boolean warps, double gamma) {}
