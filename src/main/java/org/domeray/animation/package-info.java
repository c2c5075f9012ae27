/**
 * Values that change with time: keyframes, what is derived from them, and lists of frame numbers. Times are in seconds.
 */
package org.domeray.animation;
