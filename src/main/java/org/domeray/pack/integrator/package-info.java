/** The path tracer's own settings. */
package org.domeray.pack.integrator;
