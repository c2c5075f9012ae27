/** Values that change with time: keyframes, orbits, and the types of the keys that take them. */
package org.domeray.load.animation;
