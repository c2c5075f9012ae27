package org.domeray.pack.sky;

import org.domeray.math.Vec3;

public record StarData(Vec3 direction, Vec3 light) {}
