/**
 * Immutable records of what the user described, and its {@code Snapshot} at a frame. Lengths are in metres, and angles in
 * degrees unless a comment says otherwise. Each topic has a folder, with the same name in {@code load}, {@code pack} and the kernels.
 */
package org.domeray.scene;
