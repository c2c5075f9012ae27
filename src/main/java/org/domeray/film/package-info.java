/**
 * The chain between the kernel and a file: bands of rows, and the stages that pull them.
 *
 * <pre>devices, BandBuffer, stages (overlay), tone mapping, transfer and dither, encoder</pre>
 *
 * <p>The encoders' threads pull, so no stage runs on a device's thread. The table of AOVs is in {@code scene.film}.
 */
package org.domeray.film;
