/** Runs the user's Blender with the script in {@code blender/}, which turns a shot into a scene. */
package org.domeray.load.blender;
