package org.domeray.pack;

record ViewData(LensData lens, int image, int left, int top, boolean wraps) {}
