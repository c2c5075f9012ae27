/** Render space, the motion keys of transforms within a shutter interval, and what changes during a shot. */
package org.domeray.pack.motion;
