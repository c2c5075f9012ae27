/** One device's view of the work: its buffers, and the size and order of its launches. */
package org.domeray.render.launch;
