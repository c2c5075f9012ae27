/** Immutable records of what the user described, and its {@code Snapshot} at a frame. Lengths are in metres, and angles in degrees unless a comment says otherwise. Each topic has a folder, whose name it keeps in the other layers. */
package org.domeray.scene;
