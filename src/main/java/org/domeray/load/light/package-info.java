/** The {@code lights}. The environment light is in {@code sky}. */
package org.domeray.load.light;
