package org.domeray.pack;

import org.domeray.scene.Vec3;

record StarData(Vec3 direction, Vec3 light) {}
